namespace SpatialDsl.Forecasting;

/// <summary>
/// Joins the periods of each season into a walk, which takes a step for each cycle. Where the calendar brings a season twice
/// in one cycle, as with weeks 52 and 53, that is a step too.
/// </summary>
/// <param name="length">The seasons in a cycle.</param>
/// <param name="calendar">The season of each period, or null if they follow one another.</param>
internal sealed class SeasonWalks(int length, Func<int, int>? calendar)
{
    private const int BytesForPeriod = 24;
    private readonly Lock gate = new();

    // For each period so far: its neighbours in its season, and the steps that its walk has taken.
    private readonly List<(int Previous, int Next, int Steps)> links = [];

    // For each season, its last period so far, and how many seasons had passed by then.
    private readonly Dictionary<int, (int Period, long Passed)> latest = [];
    private long passed;

    public int Length => length;

    /// <summary>The period before one in its season. Negative if there is none.</summary>
    public int Previous(int t) => calendar is null ? t - length : Link(t, upTo: t).Previous;

    /// <summary>The period after one in its season. Negative if there is none before an end.</summary>
    public int Next(int t, int end) =>
        (calendar is null ? t + length : Link(t, upTo: Math.Max(t, end)).Next) is var next && next < end ? next : -1;

    /// <summary>The steps from a period to another of its season.</summary>
    public int Steps(int from, int to) =>
        calendar is null ? (to - from) / length : Link(to, upTo: to).Steps - Link(from, upTo: from).Steps;

    private (int Previous, int Next, int Steps) Link(int t, int upTo)
    {
        lock (gate)
        {
            if (upTo >= links.Capacity)
            {
                MemoryBudget.Require(
                    (double)BytesForPeriod * upTo,
                    $"A forecast of {Say.Count(upTo, "period")}",
                    "Check the periods of --future."
                );
            }

            while (links.Count <= upTo)
            {
                Add(links.Count);
            }

            return links[t];
        }
    }

    private void Add(int t)
    {
        // The seasons go back a little when the clocks do.
        var season = calendar!(t);
        var advance = t == 0 ? 0 : (season - calendar(t - 1) + length) % length;
        passed += 2 * advance > length ? advance - length : advance;
        if (latest.TryGetValue(season, out var last))
        {
            links[last.Period] = links[last.Period] with { Next = t };
            links.Add((last.Period, -1, links[last.Period].Steps + (int)Math.Max(1, (passed - last.Passed) / length)));
        }
        else
        {
            links.Add((-1, -1, 0));
        }

        latest[season] = (t, passed);
    }
}
