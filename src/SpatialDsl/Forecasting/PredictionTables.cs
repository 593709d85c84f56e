using MathNet.Numerics;

namespace SpatialDsl.Forecasting;

/// <summary>Labels the BLUP's numbers with their units and periods.</summary>
internal static class PredictionTables
{
    public static Predictions Forecast(Blup blup, Panel future, double level)
    {
        var quantile = Quantile(level);
        var design = new FutureDesign(blup.Problem, future);
        var (panel, periods) = (design.Panel, design.Horizons.Length);
        var projected = blup.Project(design.X, panel.CellCount, periods);
        var (rows, skipped) = (new List<Prediction>(), new List<int>());
        for (var t = 0; t < periods; t++)
        {
            using var scope = Kernels.Workspace.Open();
            var (values, variances) = blup.Forecast(projected.Slice(t * blup.Width, blup.Width), design.Horizons[t]);
            for (int i = 0, cell = t; i < values.Length; i++, cell += periods)
            {
                if (panel.RowOf(cell) >= 0 && design.HasRegressors[cell])
                {
                    rows.Add(Row(panel, cell, design.Horizons[t], values[i], Sound(variances[i]), quantile, design.Actual[cell]));
                }
                else if (panel.RowOf(cell) >= 0)
                {
                    skipped.Add(cell);
                }
            }
        }

        return new(rows, level, Unpredicted(panel, skipped));
    }

    public static Predictions Missing(Blup blup, double level)
    {
        var (problem, quantile) = (blup.Problem, Quantile(level));
        var (panel, design) = (problem.Panel, problem.Design);
        var wanted = Enumerable.Range(0, design.Gaps.Length).Where(gap => design.HasRegressors[design.Gaps[gap]]).ToList();
        var rows = new List<Prediction>();
        if (wanted.Count > 0)
        {
            design.Terms.RequireKnownLevels(new(panel, problem.Weights), wanted.Select(gap => design.Gaps[gap]));
            var (values, variances) = (blup.GapValues(), blup.GapVariances());
            rows.AddRange(wanted.OrderBy(gap => design.Gaps[gap] % problem.Periods)
                .Select(gap => Row(panel, design.Gaps[gap], 0, values[gap], Sound(variances[gap]), quantile, double.NaN)));
        }

        var past = new Predictions(rows, level, Unpredicted(panel, [.. design.Gaps.Where(cell => !design.HasRegressors[cell] && panel.RowOf(cell) >= 0 && double.IsNaN(design.Actual[cell]))]));
        var later = problem.Whole.Timeline.Length - problem.Periods;
        return later == 0 ? past : past.Concat(Forecast(blup, problem.Whole.Slice(problem.Periods, later), level));
    }

    public static IReadOnlyList<FittedValue> Fitted(Blup blup)
    {
        var (panel, design, periods, effects) = (blup.Problem.Panel, blup.Problem.Design, blup.Problem.Periods, blup.Effects());
        return
        [
            .. ObservedCells(blup).Select(cell => new FittedValue(
                panel.Ids[cell / periods], panel.Timeline[cell % periods].Label, design.Actual[cell], blup.Residual(cell) - effects[cell / periods])),
        ];
    }

    public static IReadOnlyDictionary<string, double> Effects(Blup blup) =>
        blup.Problem.Model is { RandomEffects.Count: 0, HasFixedUnitEffects: false }
            ? []
            : blup.Problem.Panel.Ids.Zip(blup.Effects()).ToDictionary();

    private static IEnumerable<int> ObservedCells(Blup blup) =>
        from t in Enumerable.Range(0, blup.Problem.Periods)
        from i in Enumerable.Range(0, blup.Problem.Units)
        let cell = (i * blup.Problem.Periods) + t
        where blup.Problem.Design.Observed[cell]
        select cell;

    private static double Quantile(double level) =>
        level is > 0 and < 1 ? Math.Sqrt(2) * SpecialFunctions.ErfInv(level) : throw Say.BadInput($"The level is {level}. Give a probability between 0 and 1, such as 0.95.");

    private static Prediction Row(Panel panel, int cell, int horizon, double value, double variance, double quantile, double actual) =>
        new(panel.Ids[cell / panel.Timeline.Length], panel.Timeline[cell % panel.Timeline.Length].Label, horizon, value, variance, quantile, actual);

    private static double Sound(double variance) =>
        variance >= 0 ? variance : throw new FitException("The prediction variances cannot be computed, as the model is too near a unit root in space. Fix a spatial parameter further from its bound.");

    private static IEnumerable<string> Unpredicted(Panel panel, List<int> cells) =>
        cells.Count == 0 ? [] : [$"{Say.Count(cells.Count, "row")} cannot be predicted for lack of a regressor: {Say.List(cells.Select(panel.Describe))}."];
}
