using System.Text.Json;
using SpatialDsl.Forecasting;
using SpatialDsl.Reports.Html.Writing;

namespace SpatialDsl.Reports.Html.Parts;

/// <summary>The periods of a fan chart. The sample's last ones come first, and each later one is as far along as its horizon.</summary>
internal sealed class FanAxis
{
    private const int MostHistory = 60;
    private readonly FittedModel fit;
    private readonly Dictionary<string, int> positions;
    private readonly int first;

    public FanAxis(FittedModel fit, Predictions predictions)
    {
        (this.fit, Scale) = (fit, predictions.IsUndone ? ResponseScale.Of(fit.Problem.Formula.Response) : null);
        positions = fit.Sample.Periods.Index().ToDictionary(period => period.Item, period => period.Index);
        foreach (var row in predictions)
        {
            positions.TryAdd(row.Time!, fit.PeriodCount - 1 + row.Horizon);
        }

        first = Math.Clamp(fit.PeriodCount - MostHistory, 0, predictions.Min(row => positions[row.Time!]));
    }

    /// <summary>What the predictions undo, if anything.</summary>
    public ResponseScale? Scale { get; }

    public int HistoryLength => fit.PeriodCount - first;

    /// <summary>A sentence with a leading space, or nothing.</summary>
    public string Remark => first > 0 ? $" History before {fit.Sample.Periods[first]} is left out." : "";

    public double PositionOf(string time) => positions[time] - first;

    /// <summary>The responses of the unit at a position in the sample, on the predictions' scale.</summary>
    public double[] History(int unit) =>
        Array.ConvertAll(
            fit.Problem.Design.Actual[((unit * fit.PeriodCount) + first)..((unit + 1) * fit.PeriodCount)],
            value => Scale is null || double.IsNaN(value) ? value : Scale.Undo(value)
        );

    public void Write(Utf8JsonWriter json)
    {
        json.WriteNumber("sampleEnd", HistoryLength - 1);
        json.WriteObjects("periods", positions.Where(period => period.Value >= first).OrderBy(period => period.Value), period =>
        {
            json.WriteNumber("at", period.Value - first);
            json.WriteLabel("label", period.Key);
        });
    }
}
