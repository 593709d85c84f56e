using System.Text.Json;
using SpatialDsl.Reports.Html.Writing;

namespace SpatialDsl.Reports.Html.Parts;

/// <summary>Every unit's history and predictions, for the script to draw one unit at a time.</summary>
internal sealed class Fans
{
    private const int MostHistory = 60;
    private const int MostNumbers = 600_000;
    private readonly FittedModel fit;
    private readonly (string Name, ILookup<string, Prediction> ByUnit)[] models;

    // The periods of the sample come first. Each later one is as far along the axis as its horizon.
    private readonly Dictionary<string, int> positions;
    private readonly int first;

    private Fans(FittedModel fit, IReadOnlyList<(string Name, Predictions Rows)> predictions)
    {
        (this.fit, models) = (fit, [.. predictions.Select(model => (model.Name, model.Rows.ToLookup(row => row.Unit)))]);
        positions = fit.Problem.Panel.Periods.Index().ToDictionary(period => period.Item, period => period.Index);
        var rows = predictions.SelectMany(model => model.Rows).ToList();
        rows.ForEach(row => positions.TryAdd(row.Time!, fit.PeriodCount - 1 + row.Horizon));
        first = Math.Clamp(fit.PeriodCount - MostHistory, 0, rows.Min(row => positions[row.Time!]));
    }

    /// <summary>The models must share the fit's sample and response, and each must have some predictions.</summary>
    public static Markup Of(FittedModel fit, IReadOnlyList<(string Name, Predictions Rows)> predictions, string remark = "")
    {
        var fans = new Fans(fit, predictions);
        var (sample, level) = (predictions[0].Rows[0], predictions[0].Rows.Level);
        var units = fit.Problem.Panel.Ids.Index().Where(unit => fans.models[0].ByUnit.Contains(unit.Item)).ToList();
        var numbers =
            ((double)units.Count * (fit.PeriodCount - fans.first)) + (2.0 * (predictions.Count + 1) * predictions[0].Rows.Count);
        var shown = Figure.Thin(units, (int)Math.Clamp(units.Count * (MostNumbers / numbers), 1, units.Count));
        var bands = sample.StdError is null
            ? "This predictor has no intervals."
            : $"Each shade should hold its share of the actual values: a path that leaves the {Figures.Level(level)} band is a surprise to the model. "
                + "The bands take the spatial, serial and variance parameters as known.";
        var cut = fans.first > 0 ? $" History before {fit.Problem.Panel.Periods[fans.first]} is left out." : "";
        var caption = Markup.Of(
            $"<b>Predictions of {fit.Problem.Formula.Response.Name}, unit by unit.</b> {bands}{remark}{cut}{Figure.Thinned(shown.Count, units.Count, "units")}"
        );
        return Figure.Of("fans", caption, json =>
        {
            json.WriteLabel("response", fit.Problem.Formula.Response.Name);
            json.WriteLabel("unitColumn", fit.Problem.Panel.UnitColumn);
            json.WriteLabels("models", predictions.Select(model => model.Name));
            json.WriteNumber("sampleEnd", fit.PeriodCount - 1 - fans.first);
            json.WriteObjects(
                "periods",
                fans.positions.Where(period => period.Value >= fans.first).OrderBy(period => period.Value),
                period =>
                {
                    json.WriteNumber("at", period.Value - fans.first);
                    json.WriteLabel("label", period.Key);
                }
            );
            json.WriteObjects(
                "bands",
                sample.StdError is null ? [] : new[] { level, 0.8, 0.5 }.Where(each => each <= level).Distinct(),
                each =>
                {
                    json.WriteString("label", Figures.Level(each));
                    json.WriteNumber("z", fit.Forecaster.Distribution.Quantile(each));
                }
            );
            json.WriteObjects("units", shown, unit => fans.WriteUnit(json, unit.Index, unit.Item));
        });
    }

    private void WriteUnit(Utf8JsonWriter json, int unit, string id)
    {
        json.WriteLabel("id", id);
        json.WriteRounded(
            "history",
            fit.Problem.Design.Actual[((unit * fit.PeriodCount) + first)..((unit + 1) * fit.PeriodCount)]
        );
        var rows = Array.ConvertAll(models, model => model.ByUnit[id].OrderBy(row => positions[row.Time!]).ToList());
        json.WriteRounded("at", rows[0].Select(row => (double)positions[row.Time!] - first));
        json.WriteRounded("actual", rows[0].Select(row => row.Actual ?? double.NaN));

        // The models predict the same cells, so each one's numbers follow those of the one before.
        json.WriteRounded("value", rows.SelectMany(model => model).Select(row => row.Value));
        json.WriteRounded("se", rows.SelectMany(model => model).Select(row => row.StdError ?? double.NaN));
    }
}
