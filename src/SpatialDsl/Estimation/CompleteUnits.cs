using SpatialDsl.Designs;

namespace SpatialDsl.Estimation;

/// <summary>
/// Estimates from the units without gaps, as if the others were not on the map. A period in which no unit is observed counts
/// against none of them.
/// </summary>
internal static class CompleteUnits
{
    public static Estimates Estimate(Problem problem)
    {
        var (smaller, map) = OnOwnMap(problem);
        var estimates = problem.Compiled.Code.Estimate(smaller);
        var layout = problem.Parameters;
        for (var i = 0; i < layout.All.Length; i++)
        {
            if (layout.All[i].IsSpatial && Math.Abs(estimates.Parameters[i]) * layout.Radii[i] >= 1)
            {
                throw new FitException(
                    $"The estimate of {layout.All[i].Name} among the units without gaps is out of range on the whole map. Use --missing exact, or row-standardised weights."
                );
            }
        }

        var dropped =
            $"The fit leaves out {Say.Count(problem.Units - smaller.Units, "unit")} with missing cells, and scales the weights among the rest again.{map.IslandsRemark}";

        // A unit that was left out keeps the typical scale.
        var scaleOf = smaller.Panel.Ids.Zip(estimates.Scales ?? []).ToDictionary();
        return estimates with
        {
            Scales = estimates.Scales is null
                ? null
                : Array.ConvertAll(problem.Panel.Ids, id => scaleOf.GetValueOrDefault(id, 1)),
            PeriodScales = smaller.MovedTo(problem, estimates.PeriodScales),
            Warnings = smaller.Units == problem.Units ? estimates.Warnings : [dropped, .. estimates.Warnings],
        };
    }

    /// <summary>The same problem over the units without gaps.</summary>
    public static Problem Restrict(Problem problem) => OnOwnMap(problem).Smaller;

    /// <summary>The problem that some estimates solve. Only <c>drop</c> uses fewer cells than were observed.</summary>
    public static Problem Behind(Problem problem, Estimates estimates) =>
        estimates.CellsUsed < problem.CellsUsed ? Restrict(problem) : problem;

    /// <summary>The cells that those estimates rest on, ascending.</summary>
    public static IEnumerable<int> CellsBehind(Problem problem, Estimates estimates) =>
        (estimates.CellsUsed < problem.CellsUsed ? Kept(problem) : Enumerable.Range(0, problem.Units))
            .SelectMany(unit => Enumerable.Range(unit * problem.Periods, problem.Periods))
            .Where(cell => problem.Design.Observed[cell]);

    private static int[] Kept(Problem problem)
    {
        var gaps = problem.Design.Gaps.CountBy(cell => cell / problem.Periods);
        var incomplete = gaps.Where(unit => unit.Value > problem.Design.EmptyPeriods.Length).Select(unit => unit.Key);
        return [.. Enumerable.Range(0, problem.Units).Except(incomplete)];
    }

    private static (Problem Smaller, SubMap Map) OnOwnMap(Problem problem)
    {
        var kept = Kept(problem);
        if (kept.Length == 0)
        {
            throw new InputException(
                "Every unit has a missing cell, so dropping those leaves nothing to fit. Use --missing exact."
            );
        }

        var periods = Enumerable
            .Range(0, problem.Periods)
            .Except(Spacing.MattersTo(problem.Model) ? [] : problem.Design.EmptyPeriods);
        var map = new SubMap(problem.Panel.During([.. periods]), problem.Weights, kept);
        return (
            problem.On(map)
                ?? throw new InputException(
                    "The units without gaps do not have every level of the formula's factors. Use --missing exact."
                ),
            map
        );
    }
}
