using SpatialDsl.Estimation;

namespace SpatialDsl.Formatting;

/// <summary>The periods with large scales, for people.</summary>
internal static class ShockText
{
    private const int MostRows = 12;

    public static string[] Headings => ["Large shocks", "Outcome", "Largest on", "Scale"];

    /// <summary>The largest episodes, in time order.</summary>
    public static List<string[]> Rows(FittedModel fit) =>
        [
            .. Episodes(fit)
                .OrderByDescending(episode => episode.Max(shock => shock.Scale))
                .Take(MostRows)
                .OrderBy(episode => episode[0].Episode)
                .Select(Row),
        ];

    /// <summary>What the rows leave out, or that there are none. Empty for a model without period scales.</summary>
    public static string Note(FittedModel fit) =>
        (fit.Estimates.PeriodScales, Episodes(fit).Count) switch
        {
            (null, _) => "",
            (_, 0) => Say.Text($"No period has a shock of {PeriodScales.Large} times the usual variance."),
            var (_, count) => "A scale multiplies the term's usual variance."
                + (count > MostRows ? Say.Text($" These are the largest {MostRows} of {count}, and the JSON has them all.") : ""),
        };

    public static List<string> Lines(FittedModel fit)
    {
        var table = new TextTable(Headings, numbers: 3..);
        var rows = Rows(fit);
        rows.ForEach(row => table.Add(row));
        return fit.Estimates.PeriodScales is null ? [] : ["", .. rows.Count == 0 ? [] : table.Lines(), Note(fit)];
    }

    public static string Describe(ShockOutcome outcome) =>
        outcome switch
        {
            ShockOutcome.Passed => "passed",
            ShockOutcome.Lasted => "lasted",
            ShockOutcome.TooRecent => "too recent to tell",
        };

    private static List<Shock[]> Episodes(FittedModel fit) =>
        [
            .. fit.Shocks()
                .GroupBy(shock => shock.Episode, (_, all) => all.ToArray())
                .Where(all => all.Max(shock => shock.Scale) >= PeriodScales.Large),
        ];

    private static string[] Row(Shock[] episode)
    {
        var (first, last, largest) = (episode[0].Time, episode[^1].Time, episode.MaxBy(shock => shock.Scale)!);
        return
        [
            first == last ? first : $"{first} to {last}",
            Describe(largest.Outcome),
            largest.Term,
            Figures.Significant(largest.Scale, 3),
        ];
    }
}
