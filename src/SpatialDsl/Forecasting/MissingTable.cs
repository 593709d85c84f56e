using SpatialDsl.Designs;
using SpatialDsl.Estimation;

namespace SpatialDsl.Forecasting;

/// <summary>The predictions of the sample's rows that have no response.</summary>
internal static class MissingTable
{
    public static PredictedCells Of(Blup blup, Predictor predictor, int from)
    {
        var (problem, panel, design) = (blup.Problem, blup.Problem.Panel, blup.Problem.Design);
        var rows = new PredictionRows(panel);
        var empty = problem.UnknownCells(from);
        int[] wanted = [.. empty.Where(cell => design.HasRegressors[cell]).OrderBy(cell => cell % problem.Periods)];
        design.Terms.RequireKnownLevels(problem.EvaluatorOn(panel), wanted);
        rows.WarnOfLackingRegressors([.. empty.Except(wanted)]);
        if (predictor != Predictor.BP)
        {
            AddFromOwnPeriod(rows, blup, wanted, predictor);
        }
        else if (wanted.Length > 0)
        {
            var variances = blup.GapVariances();
            foreach (var cell in wanted)
            {
                var gap = Array.BinarySearch(design.Gaps, cell);
                rows.Add(cell, blup.GapValues[gap], variances[gap]);
            }
        }

        return PredictedCells.Join(rows.ToCells(), OfLeftOut(problem));
    }

    /// <summary>No predictions, but a warning if a unit that was dropped from the map has an empty response.</summary>
    private static PredictedCells OfLeftOut(Problem problem)
    {
        var rows = new PredictionRows(problem.Given);
        if (problem.Given.Ids.Length > problem.Units)
        {
            var response = new FormulaEvaluator(problem.Given, problem.GivenWeights).Numbers(problem.Formula.Response);
            rows.WarnOfLeftOut(problem.Panel, cell => double.IsNaN(response[cell]));
        }

        return rows.ToCells();
    }

    private static void AddFromOwnPeriod(PredictionRows rows, Blup blup, int[] cells, Predictor predictor)
    {
        var periods = blup.Problem.Periods;
        var observed = new Dictionary<int, bool[]>();
        foreach (var period in cells.GroupBy(cell => cell % periods))
        {
            var predictors = new PeriodPredictors(blup, period.Key);
            var values = predictors.OutOfSample(predictor);
            foreach (var cell in period)
            {
                rows.Add(cell, values[Array.BinarySearch(predictors.Section.Unobserved, cell / periods)], variance: null);
                observed[cell] = predictors.NeighboursObserved(cell / periods);
            }
        }

        if (predictor == Predictor.TS1 && blup.Problem.Model.LagWeights is not null)
        {
            rows.Warn(Array.FindAll(cells, cell => observed[cell].Contains(false)), list =>
                $"TS1 counts an unobserved neighbour's response as zero, which biases it for {list}. BP does not."
            );
        }

        if (predictor >= Predictor.TS1)
        {
            rows.Warn(Array.FindAll(cells, cell => !observed[cell].Contains(true)), list =>
                $"{predictor} has little but the trend to go on where no neighbour is observed: {list}. BP does better there."
            );
        }
    }
}
