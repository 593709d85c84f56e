namespace SpatialDsl.Tests.Forecasting;

/// <summary>Small panels with the columns id, t and y.</summary>
internal static class Series
{
    /// <summary>Units a, b and so on, in periods 1, 2 and so on.</summary>
    public static Panel Of(params double[][] units) =>
        Table(units.Length, Numbers(units[0].Length)).With("y", units.SelectMany(unit => unit)).AsPanel();

    /// <summary>With a seeded positive response.</summary>
    public static Table Table(int units, IReadOnlyList<string> periods)
    {
        var (random, cells) = (new Random(1), Enumerable.Range(0, units * periods.Count).ToList());
        return new Table()
            .With("id", cells.Select(cell => $"{(char)('a' + (cell / periods.Count))}"))
            .With("t", cells.Select(cell => periods[cell % periods.Count]))
            .With("y", cells.Select(_ => 1 + random.NextDouble()));
    }

    public static string[] Numbers(int count) => [.. Enumerable.Range(1, count).Select(t => Say.Text($"{t}"))];

    public static Panel AsPanel(this Table table) => new(table, "id", "t");
}
