using SpatialDsl.Data;
using SpatialDsl.Estimation;

namespace SpatialDsl.Forecasting;

/// <summary>The periods that follow a sample by the calendar, spelt as its own are.</summary>
internal static class LaterPeriods
{
    private const int LongestHorizon = 10_000;

    public static void RequireHorizon(int horizon)
    {
        if (horizon is < 0 or > LongestHorizon)
        {
            throw Say.BadInput($"The horizon cannot be {horizon}. Give a number of periods from 0 to {LongestHorizon:N0}.");
        }
    }

    /// <summary>Null if the sample has no regular step, or the calendar ends first.</summary>
    public static Period[]? Of(Problem problem, int horizon)
    {
        var (axis, panel) = (problem.Axis, problem.Panel);
        if (panel.TimeColumn is null || axis.Fault is not null)
        {
            return null;
        }

        var last = axis.IndexOf(panel.Timeline[^1])!.Value;
        var spelling = new PeriodSpelling([.. panel.Timeline.Except(axis.Absent)]);
        try
        {
            return [.. Enumerable.Range(last + 1, horizon).Select(axis.PeriodAt).Select(spelling.Respell)];
        }
        catch (Exception fault) when (fault is ArgumentOutOfRangeException or InvalidOperationException)
        {
            // A year of five digits is no date, and does not read as a month or a quarter.
            return null;
        }
    }
}
