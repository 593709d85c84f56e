using SpatialDsl.Designs;
using SpatialDsl.Estimation;

namespace SpatialDsl.Forecasting;

/// <summary>
/// The forecasts of a lag model under <c>--missing drop</c>. Each later period is forecast on the map of the units that have their
/// regressors in it, at the fit's estimates. The others get a warning, and so do those that it leaves without neighbours.
/// </summary>
internal static class DroppedForecasts
{
    public static PredictedCells Of(Blup blup, Panel future, Horizons horizons)
    {
        var (problem, all) = (blup.Problem, FutureDesign.Join(blup.Problem.Given, future));
        var panel = all.Among(problem.Panel.Ids);
        var periods = panel.Timeline.Length;
        var lacking = LackingRegressors
            .UnderLag(problem.Formula, problem.EvaluatorOn(panel, horizons.Panels))
            .ToLookup(cell => cell % periods, cell => cell / periods);
        var parts = Enumerable
            .Range(0, periods)
            .GroupBy(t => string.Join(' ', lacking[t]))
            .Select(alike => Without([.. lacking[alike.First()]], blup, panel.During([.. alike]), horizons))
            .ToList();
        var rows = new PredictionRows(all);
        rows.WarnOfLeftOut(problem.Panel, _ => true);
        var joined = PredictedCells.Join(parts.Prepend(rows.ToCells()));
        return joined with { Rows = [.. joined.Rows.OrderBy(row => row.Horizon)] };
    }

    private static PredictedCells Without(int[] units, Blup blup, Panel future, Horizons horizons)
    {
        if (units.Length == 0)
        {
            return FutureTable.OnWholeMap(blup, future, horizons);
        }

        var problem = blup.Problem;
        var map = new SubMap(problem.Panel, problem.Weights, [.. Enumerable.Range(0, problem.Units).Except(units)]);
        var (when, who) = (Say.List(future.Periods), Say.List(units.Select(i => problem.Panel.Ids[i]), 20));
        if (Reduced(problem, map) is not { } smaller)
        {
            return new(
                [],
                [
                    $"There are no forecasts for {when}: the lag needs the regressors of {who}, and too few units are left without them.",
                ]
            );
        }

        var stranded = map.NewIslands.ToHashSet();
        var rows = FutureTable.OnWholeMap(new(smaller, blup.Estimates), future.Among(map.Panel.Ids), horizons);
        var warning =
            $"The forecasts for {when} leave out {Say.Count(units.Length, "unit")} without all the regressors that the lag needs: {who}. The weights among the rest are scaled again.{map.IslandsRemark}";
        return new(
            [.. rows.Rows.Where(row => !stranded.Contains(row.Unit))],
            [stranded.Count == 0 ? warning : $"{warning} They have no forecast either.", .. rows.Warnings]
        );
    }

    /// <summary>Null unless the units that are left still hold the whole model, over the same periods.</summary>
    private static Problem? Reduced(Problem problem, SubMap map)
    {
        try
        {
            return problem.On(map) is { } smaller && smaller.Periods == problem.Periods ? smaller : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
