using SpatialDsl.Designs;
using SpatialDsl.Forecasting;

namespace SpatialDsl.Comparing;

/// <summary>Forecasts with their errors over each unit's usual change, for the measures that are free of scale.</summary>
internal static class ScaledForecasts
{
    private static readonly double[] Deciles = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

    public static Predictions Of(FittedModel fit, Panel future, ComparisonOptions options)
    {
        var (all, usual) = (fit.Forecast(future, options.Level), UsualChanges(fit, options.Fit.Season));
        var deviates = Array.ConvertAll(Deciles, fit.Forecaster.Distribution.Deviate);
        double? Pinball(Prediction row) =>
            Deciles
                .Zip(deviates, (level, z) => (Level: level, Miss: row.Actual - row.Value - (z * row.StdError)))
                .Average(each => each.Miss * (each.Level - (each.Miss < 0 ? 1 : 0)));
        Prediction Scale(Prediction row) =>
            row with
            {
                Scaled = new(Math.Abs(row.Value - (row.Actual ?? 0)) / usual[row.Unit], Pinball(row) / usual[row.Unit]),
            };
        return new(all.Select(Scale), all.Response, all.Level, all.Warnings);
    }

    /// <summary>The mean absolute change over a season's cycle or, in a unit with none, over one period. It rests on the data alone.</summary>
    private static Dictionary<string, double?> UsualChanges(FittedModel fit, int? season)
    {
        var panel = fit.Problem.Data;
        var axis = new Data.TimeAxis(panel.Timeline, panel.Origin.Source);
        panel = panel.Including(axis.Absent);
        var (values, length) = (
            new FormulaEvaluator(panel, fit.Problem.GivenWeights).Numbers(fit.Problem.Formula.Response),
            Seasons.LengthOf(panel, season)
        );
        static double? Over(double[] y, int lag) =>
            y.Skip(lag).Zip(y, (now, before) => (double?)Math.Abs(now - before)).Where(change => change >= 0).Average();
        return panel
            .Ids.Zip(values.Chunk(panel.Timeline.Length))
            .ToDictionary(
                unit => unit.First,
                unit => (Over(unit.Second, length) ?? Over(unit.Second, 1)) is > 0 and var change ? change : (double?)null
            );
    }
}
