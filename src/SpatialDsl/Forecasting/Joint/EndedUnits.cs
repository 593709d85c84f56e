using SpatialDsl.Estimation;

namespace SpatialDsl.Forecasting;

/// <summary>Units whose responses stop long before the sample does, as those of merged regions do.</summary>
internal static class EndedUnits
{
    /// <summary>
    /// Those without a response for more than three periods, a season's cycle, a twentieth of the sample, and twice the longest gap
    /// that they ever came back from.
    /// </summary>
    public static IEnumerable<(string Unit, string LastPeriod)> Of(Problem problem, int season) =>
        from unit in Enumerable.Range(0, problem.Units)
        let last = problem.Design.LastObserved(unit)
        let silence = problem.Periods - 1 - last
        where
            last >= 0 && silence > Math.Max(Math.Max(3, season), problem.Periods / 20) && silence > 2 * LongestGap(problem, unit)
        select (problem.Panel.Ids[unit], problem.Panel.Timeline[last].Label!);

    private static int LongestGap(Problem problem, int unit)
    {
        int[] seen = [.. Enumerable.Range(0, problem.Periods).Where(t => problem.Design.Observed[(unit * problem.Periods) + t])];
        return seen.Skip(1).Zip(seen, (next, before) => next - before - 1).DefaultIfEmpty().Max();
    }
}
