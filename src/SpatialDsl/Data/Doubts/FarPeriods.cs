namespace SpatialDsl.Data;

/// <summary>Spots a later period that is too far ahead to be meant, as the year 20090 is.</summary>
internal static class FarPeriods
{
    private const int LeastSuspectSteps = 50;

    public static IEnumerable<string> Warnings(Panel sample, Panel future)
    {
        if (sample.TimeColumn is null || future.Timeline[0].Kind != sample.Timeline[0].Kind)
        {
            yield break;
        }

        var (axis, previous) = (new TimeAxis(sample.Timeline, sample.Origin.Source), sample.Timeline[^1]);
        var suspect = Math.Max(LeastSuspectSteps, 2L * (axis.IndexOf(previous) ?? 0));
        foreach (var period in future.Timeline)
        {
            if (axis.Fault is null && axis.IndexOf(period) - axis.IndexOf(previous) is { } steps && steps > suspect)
            {
                yield return $"Period {period.Label} in {future.Origin.Source} is {Say.Count(steps, "step")} after {previous.Label}, and the sample has {Say.Count(sample.Timeline.Length, "period")}. Check that it is meant.";
                yield break;
            }

            previous = period;
        }
    }
}
