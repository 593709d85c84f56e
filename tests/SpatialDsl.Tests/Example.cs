using SpatialDsl.IO;

namespace SpatialDsl.Tests;

/// <summary>One of the bundled data sets, with its weights and usual formula.</summary>
public sealed record Example(Table Table, string Unit, string Time, string Response, Weights W, string Formula)
{
    public static Example Cigarettes { get; } =
        new(
            ReadTable("cigarettes.csv"),
            "state",
            "year",
            "sales",
            ReadWeights("states46.gal"),
            "log(sales) ~ log(price/cpi) + log(ndi/cpi)"
        );

    public static Example Productivity { get; } =
        new(
            ReadTable("productivity.csv"),
            "state",
            "year",
            "gsp",
            ReadWeights("states48.gal"),
            "log(gsp) ~ log(pcap) + log(pc) + log(emp) + unemp"
        );

    public static Example Columbus { get; } =
        new(ReadTable("columbus.csv"), "id", null, "crime", ReadWeights("columbus.gal"), "crime ~ inc + hoval");

    public static Example ProductivityWithGaps { get; } =
        Productivity.Without("CA 1975", "CA 1976", "NV 1976", "TX 1970", "ME 1986", "NY 1980", "PA 1980", "OH 1984");

    public static Example ColumbusWithGaps { get; } = Columbus.Without("3", "8", "11", "12", "25", "40");

    public static Weights NearestStates { get; } = ReadWeights("states48-knn4.gal");

    /// <summary>Made up on a 6 x 6 lattice: one period, eight periods, and twelve from a dynamic model with τ = 0.8.</summary>
    public static Example Section { get; } = MadeUp("section.csv", null, "y ~ x + z");

    public static Example Grid { get; } = MadeUp("panel.csv", "year", "y ~ x + z");

    public static Example DynamicGrid { get; } = MadeUp("dynamic.csv", "year", "y ~ x");

    public Panel Panel => new(Table, Unit, Time);

    /// <summary>Each row's "unit period", or its unit in a cross-section.</summary>
    public IReadOnlyList<string> Keys =>
        Time is null ? Table.Texts(Unit) : [.. Table.Texts(Unit).Zip(Table.Texts(Time), (unit, time) => $"{unit} {time}")];

    public FittedModel Fit(Estimator estimator, FitOptions options = null) => estimator.Fit(Panel, W, Formula, options);

    public FittedModel Fit(string spec, string formula = null, FitOptions options = null) =>
        (Catalogue.Find(spec) ?? Scripting.SpecCompiler.Compile(spec)).Fit(Panel, W, formula ?? Formula, options);

    /// <summary>With the response left empty in some cells.</summary>
    public Example Without(params string[] cells) => Change(Response, (key, value) => cells.Contains(key) ? double.NaN : value);

    public Example Change(string column, Func<string, double, double> change) =>
        this with
        {
            Table = Table.With(column, Keys.Zip(Table.Numbers(column), change)),
        };

    /// <summary>With only the given rows, in that order.</summary>
    public Example Rows(IEnumerable<int> rows)
    {
        var kept = rows.ToList();
        return this with
        {
            Table = Table.ColumnNames.Aggregate(new Table(), (table, name) =>
                table.With(name, kept.Select(Table.Texts(name).ElementAt))
            ),
        };
    }

    public Example Where(Func<string, bool> keep) => Rows(Keys.Index().Where(row => keep(row.Item)).Select(row => row.Index));

    private static Example MadeUp(string name, string time, string formula) =>
        new(ReadTable("../Cases/" + name), "id", time, "y", ReadWeights("../Cases/grid.gal"), formula);

    private static Table ReadTable(string name) => TableFile.Read(Path.Combine(AppContext.BaseDirectory, "examples", name));

    private static Weights ReadWeights(string name) => WeightsFile.Read(Path.Combine(AppContext.BaseDirectory, "examples", name));
}
