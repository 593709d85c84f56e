using SpatialDsl.Language.Models;

namespace SpatialDsl.Forecasting;

/// <summary>What a fit says about its observed cells and its units.</summary>
internal static class SampleTables
{
    public static PredictedCells InSample(Blup blup, Predictor predictor)
    {
        var problem = blup.Problem;
        var (rows, cells, actual) = (new PredictionRows(problem.Panel), ObservedCells(blup), problem.Design.Actual);
        if (predictor != Predictor.BP)
        {
            foreach (var period in cells.GroupBy(cell => cell % problem.Periods))
            {
                var ofUnits = new PeriodPredictors(blup, period.Key).InSample(predictor);
                foreach (var cell in period)
                {
                    rows.Add(cell, ofUnits[cell / problem.Periods], variance: null, actual: actual[cell]);
                }
            }

            return rows.ToCells();
        }

        var (values, variances) = LeaveOneOut.Predict(blup);
        var lone = cells.FindAll(cell => problem.Model.Has(TermKind.FixedUnit) && double.IsNaN(values[cell]));
        foreach (var cell in cells.Except(lone))
        {
            rows.Add(cell, values[cell], variances[cell], actual: actual[cell]);
        }

        rows.Warn(lone, list => $"A unit's only observation cannot be predicted under fixed effects: {list}.");
        return rows.ToCells();
    }

    public static IReadOnlyList<FittedValue> Fitted(Blup blup)
    {
        var (panel, actual) = (blup.Problem.Panel, blup.Problem.Design.Actual);
        var innovations = blup.Disturbance.Innovations(blup.Residuals).Values.ToArray();
        FittedValue Split(int cell)
        {
            var (unit, period) = Math.DivRem(cell, blup.Problem.Periods);
            return new(panel.Ids[unit], panel.Timeline[period].Label, actual[cell], blup.Remainders[cell], innovations[cell]);
        }

        return ObservedCells(blup).ConvertAll(Split);
    }

    public static IReadOnlyDictionary<string, double> Effects(Blup blup) =>
        blup.Problem.Model.HasEffects ? blup.Problem.Panel.Ids.Zip(blup.Effects).ToDictionary() : [];

    /// <summary>In order of period and then unit.</summary>
    private static List<int> ObservedCells(Blup blup) =>
        [
            .. from t in Enumerable.Range(0, blup.Problem.Periods)
            from i in Enumerable.Range(0, blup.Problem.Units)
            let cell = (i * blup.Problem.Periods) + t
            where blup.Problem.Design.Observed[cell]
            select cell,
        ];
}
