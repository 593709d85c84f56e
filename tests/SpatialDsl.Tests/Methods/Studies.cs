namespace SpatialDsl.Tests.Methods;

/// <summary>The bundled data, with the formulas of the published figures.</summary>
internal static class Studies
{
    public const string Crime = "crime ~ inc + hoval";
    public const string Output = "log(gsp) ~ log(pcap) + log(pc) + log(emp) + unemp";
    public const string Demand = "log(sales) ~ log(price/cpi) + log(ndi/cpi)";

    public static Panel Columbus { get; } = Example.Columbus.Panel;

    public static Panel Productivity { get; } = new(WithGroup(Example.Productivity.Table), "state", "year");

    public static Panel Cigarettes { get; } = Example.Cigarettes.Panel;

    public static Weights Neighbourhoods => Example.Columbus.W;

    public static Weights States48 => Example.Productivity.W;

    public static Weights Nearest48 => Example.NearestStates;

    public static Weights States46 => Example.Cigarettes.W;

    /// <summary>The panel with one column's values replaced, by row.</summary>
    public static Panel Change(this Panel panel, string column, Func<double, int, double> change) =>
        new(panel.Table.With(column, panel.Table.Numbers(column).Select(change)), panel.UnitColumn, panel.TimeColumn);

    public static Panel Blank(this Panel panel, string column, params int[] rows) =>
        panel.Change(column, (value, row) => rows.Contains(row) ? double.NaN : value);

    public static double[] Values(this EstimateList estimates) => [.. estimates.Select(estimate => estimate.Value)];

    public static void Near(double expected, double? actual, double tolerance = 1e-6) =>
        Tests.Near.Relative(expected, actual, tolerance);

    public static void Near(double[] expected, double[] actual, double tolerance = 1e-6) =>
        Tests.Near.Relative(expected, actual, tolerance);

    private static Table WithGroup(Table table) => table.With("group", table.Numbers("region"));
}
