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
                    rows.Add(
                        Row(
                            panel,
                            cell,
                            design.Horizons[t],
                            values[i],
                            Sound(double.IsFinite(values[i]) ? variances[i] : double.NaN),
                            quantile,
                            design.Actual[cell]
                        )
                    );
                }
                else if (panel.RowOf(cell) >= 0)
                {
                    skipped.Add(cell);
                }
            }
        }

        return new(rows, level, Unpredicted(panel, skipped));
    }

    public static Predictions Missing(Blup blup, double level, Predictor predictor)
    {
        var (problem, quantile) = (blup.Problem, Quantile(level));
        var (panel, design, later) = (problem.Panel, problem.Design, problem.Whole.Timeline.Length - problem.Periods);
        if (later > 0 && predictor != Predictor.BP)
        {
            throw Say.BadInput(
                $"{predictor} predicts from the responses of the same period, and {problem.Whole.Timeline[problem.Periods].Label} has none. Forecast with BP."
            );
        }

        var (rows, warnings) = (
            new List<Prediction>(),
            Unpredicted(
                panel,
                [
                    .. design.Gaps.Where(cell =>
                        !design.HasRegressors[cell] && panel.RowOf(cell) >= 0 && double.IsNaN(design.Actual[cell])
                    ),
                ]
            )
        );
        int[] wanted =
        [
            .. design
                .Gaps.Where(cell => design.HasRegressors[cell] && panel.RowOf(cell) >= 0)
                .OrderBy(cell => cell % problem.Periods),
        ];
        design.Terms.RequireKnownLevels(new(panel, problem.Weights), wanted);
        if (predictor != Predictor.BP)
        {
            return FromOwnPeriod(blup, wanted, predictor, level, warnings);
        }

        var variances = wanted.Length == 0 ? [] : blup.GapVariances();
        foreach (var cell in wanted)
        {
            var gap = Array.BinarySearch(design.Gaps, cell);
            rows.Add(Row(panel, cell, 0, blup.GapValues[gap], Sound(variances[gap]), quantile, double.NaN));
        }

        var past = new Predictions(rows, level, warnings);
        return later == 0 ? past : past.Concat(Forecast(blup, problem.Whole.Slice(problem.Periods, later), level));
    }

    public static Predictions InSample(Blup blup, double level, Predictor predictor)
    {
        var (problem, quantile) = (blup.Problem, Quantile(level));
        Func<int, (double Value, double Variance)> predict;
        if (predictor == Predictor.BP)
        {
            var (values, variances) = LeaveOneOut.Predict(blup);
            predict = cell => (values[cell], variances[cell]);
        }
        else
        {
            var byPeriod = Enumerable
                .Range(0, problem.Periods)
                .Select(t => new PeriodPredictors(blup, t).InSample(predictor))
                .ToArray();
            predict = cell => (byPeriod[cell % problem.Periods][cell / problem.Periods], double.NaN);
        }

        var cells = ObservedCells(blup).ToLookup(cell => double.IsNaN(predict(cell).Value));
        if (cells[true].Any() && !problem.Model.HasFixedUnitEffects)
        {
            throw Singular();
        }

        return new(
            cells[false]
                .Select(cell =>
                    Row(
                        problem.Panel,
                        cell,
                        0,
                        predict(cell).Value,
                        predict(cell).Variance,
                        quantile,
                        problem.Design.Actual[cell]
                    )
                ),
            level,
            cells[true].Any()
                ?
                [
                    $"A unit's only observation cannot be predicted under fixed effects: {Say.List(cells[true].Select(problem.Panel.Describe))}.",
                ]
                : []
        );
    }

    public static IReadOnlyList<FittedValue> Fitted(Blup blup)
    {
        var (panel, design, periods, effects) = (blup.Problem.Panel, blup.Problem.Design, blup.Problem.Periods, blup.Effects);
        return
        [
            .. ObservedCells(blup)
                .Select(cell => new FittedValue(
                    panel.Ids[cell / periods],
                    panel.Timeline[cell % periods].Label,
                    design.Actual[cell],
                    blup.Residual(cell) - effects[cell / periods]
                )),
        ];
    }

    public static IReadOnlyDictionary<string, double> Effects(Blup blup) =>
        blup.Problem.Model is { RandomEffects.Count: 0, HasFixedUnitEffects: false }
            ? []
            : blup.Problem.Panel.Ids.Zip(blup.Effects).ToDictionary();

    private static Predictions FromOwnPeriod(
        Blup blup,
        int[] cells,
        Predictor predictor,
        double level,
        IEnumerable<string> warnings
    )
    {
        var (panel, periods, rows, isolated) = (
            blup.Problem.Panel,
            blup.Problem.Periods,
            new List<Prediction>(),
            new List<int>()
        );
        var incomplete = new List<int>();
        foreach (var period in cells.GroupBy(cell => cell % periods))
        {
            var predictors = new PeriodPredictors(blup, period.Key);
            var values = predictors.OutOfSample(predictor);
            rows.AddRange(
                period.Select(cell =>
                    Row(
                        panel,
                        cell,
                        0,
                        values[Array.BinarySearch(predictors.Section.Unobserved, cell / periods)],
                        double.NaN,
                        0,
                        double.NaN
                    )
                )
            );
            isolated.AddRange(
                period.Where(cell => predictor >= Predictor.TS1 && !predictors.NeighboursObserved(cell / periods).Contains(true))
            );
            incomplete.AddRange(
                period.Where(cell =>
                    predictor == Predictor.TS1
                    && blup.Problem.Model.LagWeights is not null
                    && predictors.NeighboursObserved(cell / periods).Contains(false)
                )
            );
        }

        if (incomplete.Count > 0)
        {
            warnings = warnings.Append(
                $"TS1 counts an unobserved neighbour's response as zero, which biases it for {Say.List(incomplete.Select(panel.Describe))}. BP does not."
            );
        }

        return new(
            rows,
            level,
            isolated.Count == 0
                ? warnings
                : warnings.Append(
                    $"{predictor} has little but the trend to go on where no neighbour is observed: {Say.List(isolated.Select(panel.Describe))}. BP does better there."
                )
        );
    }

    private static IEnumerable<int> ObservedCells(Blup blup) =>
        from t in Enumerable.Range(0, blup.Problem.Periods)
        from i in Enumerable.Range(0, blup.Problem.Units)
        let cell = (i * blup.Problem.Periods) + t
        where blup.Problem.Design.Observed[cell]
        select cell;

    public static double Quantile(double level) =>
        level is > 0 and < 1
            ? Math.Sqrt(2) * SpecialFunctions.ErfInv(level)
            : throw Say.BadInput($"The level is {level}. Give a probability between 0 and 1, such as 0.95.");

    private static Prediction Row(
        Panel panel,
        int cell,
        int horizon,
        double value,
        double variance,
        double quantile,
        double actual
    ) =>
        new(
            panel.Ids[cell / panel.Timeline.Length],
            panel.Timeline[cell % panel.Timeline.Length].Label,
            horizon,
            value,
            variance,
            quantile,
            actual
        );

    private static double Sound(double variance) => variance >= 0 ? variance : throw Singular();

    private static FitException Singular() =>
        new(
            "The predictions cannot be computed, as the model is too near a unit root in space. Fix a spatial parameter further from its bound."
        );

    private static IEnumerable<string> Unpredicted(Panel panel, List<int> cells) =>
        cells.Count == 0
            ? []
            :
            [
                $"{Say.Count(cells.Count, "row")} cannot be predicted for lack of a regressor: {Say.List(cells.Select(panel.Describe))}.",
            ];
}
