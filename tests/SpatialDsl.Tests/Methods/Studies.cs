using System.Globalization;

namespace SpatialDsl.Tests.Methods;

/// <summary>The bundled data, with the formulas of the published figures.</summary>
internal static class Studies
{
    public const string Crime = "crime ~ inc + hoval";
    public const string Output = "log(gsp) ~ log(pcap) + log(pc) + log(emp) + unemp";
    public const string Demand = "log(sales) ~ log(price/cpi) + log(ndi/cpi)";

    public static Panel Columbus { get; } = new(Read("columbus.csv"), "id");

    public static Panel Productivity { get; } = new(WithGroup(Read("productivity.csv")), "state", "year");

    public static Panel Cigarettes { get; } = new(Read("cigarettes.csv"), "state", "year");

    public static Weights Neighbourhoods { get; } = Gal("columbus.gal");

    public static Weights States48 { get; } = Gal("states48.gal");

    public static Weights Nearest48 { get; } = Gal("states48-knn4.gal");

    public static Weights States46 { get; } = Gal("states46.gal");

    /// <summary>The panel with one column's values replaced, by row.</summary>
    public static Panel Change(this Panel panel, string column, Func<double, int, double> change) =>
        new(panel.Table.With(column, panel.Table.Numbers(column).Select(change)), panel.UnitColumn, panel.TimeColumn);

    public static Panel Blank(this Panel panel, string column, params int[] rows) =>
        panel.Change(column, (value, row) => rows.Contains(row) ? double.NaN : value);

    public static double[] Values(this EstimateList estimates) => [.. estimates.Select(estimate => estimate.Value)];

    /// <summary>The tolerance is relative.</summary>
    public static void Near(double expected, double? actual, double tolerance = 1e-6) =>
        Assert.True(Math.Abs(expected - actual.Value) <= tolerance * Math.Abs(expected), $"Expected {expected:R}, but found {actual:R}.");

    public static void Near(double[] expected, double[] actual, double tolerance = 1e-6)
    {
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(expected.Zip(actual), pair => Near(pair.First, pair.Second, tolerance));
    }

    private static Table WithGroup(Table table) => table.With("group", table.Numbers("region"));

    private static string[][] Lines(string name, char separator) =>
        [.. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "examples", name)).Select(line => line.Split(separator))];

    private static Table Read(string name)
    {
        var lines = Lines(name, ',');
        return lines[0].Index().Aggregate(new Table(), (table, column) => column.Item == "state"
            ? table.With(column.Item, lines.Skip(1).Select(line => line[column.Index]))
            : table.With(column.Item, lines.Skip(1).Select(line => double.Parse(line[column.Index], CultureInfo.InvariantCulture))));
    }

    private static Weights Gal(string name)
    {
        var units = Lines(name, ' ').Skip(1).Chunk(2).ToList();
        return Weights.FromLinks(units.Select(unit => unit[0][0]), units.SelectMany(unit => unit[1].Select(to => new Link(unit[0][0], to))));
    }
}
