namespace SpatialDsl.Forecasting;

/// <summary>A series that is exactly linear in time, or exactly periodic.</summary>
/// <param name="Description">What it does, to follow its name.</param>
/// <param name="At">Its value so many steps after the sample's first period.</param>
internal sealed record TimePattern(string Description, Func<int, double> At)
{
    /// <summary>Null for any other series. It is in time order, and may have holes.</summary>
    public static TimePattern? Find((int Step, double Value)[] series, double tolerance, int calendarCycle)
    {
        if (series.Length < 3)
        {
            return null;
        }

        bool Fits(TimePattern pattern) =>
            Array.TrueForAll(series, each => Math.Abs(pattern.At(each.Step) - each.Value) <= tolerance);
        var (first, last) = (series[0], series[^1]);
        var slope = (last.Value - first.Value) / (last.Step - first.Step);
        var line = new TimePattern("goes on in a straight line", step => last.Value + (slope * (step - last.Step)));

        // A single event would pass for a long cycle. So a cycle must be seen twice, unless it is the calendar's with a value for
        // each of its periods.
        var span = last.Step - first.Step + 1;
        var namesSeasons = span > calendarCycle && series.DistinctBy(each => each.Value).Count() == calendarCycle;
        var lengths = Enumerable.Range(2, (span / 2) - 1).Concat(namesSeasons ? [calendarCycle] : []);
        return lengths.Select(length => Cycle(series, length)).OfType<TimePattern>().Prepend(line).FirstOrDefault(Fits);
    }

    private static TimePattern? Cycle((int Step, double Value)[] series, int length)
    {
        var values = series.DistinctBy(each => each.Step % length).ToDictionary(each => each.Step % length, each => each.Value);
        return values.Count == length && series.Length > length
            ? new(Say.Text($"repeats every {length} periods"), step => values[step % length])
            : null;
    }
}
