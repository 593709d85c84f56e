using SpatialDsl.IO.Files;
using SpatialDsl.IO.Maps;

namespace SpatialDsl.IO;

/// <summary>A bundled data set, with its weights and a formula to try.</summary>
/// <example><code>var example = Example.Get("cigarettes"); ReSar.Fit(example.ReadPanel(), example.ReadWeights(), example.Formula)</code></example>
public sealed class Example
{
    private readonly string weightsFile;

    private Example(string name, string unit, string? time, string weightsFile, string formula, string description, string credit)
    {
        (Name, Unit, Time, this.weightsFile) = (name, unit, time, weightsFile);
        (Formula, Description, Credit) = (formula, description, credit);
    }

    /// <summary>Every example.</summary>
    public static IReadOnlyList<Example> All { get; } =
    [
        new(
            "cigarettes",
            "state",
            "year",
            "states46.gal",
            "log(sales) ~ log(price/cpi) + log(ndi/cpi)",
            "Cigarette demand in 46 US states, 1963 to 1992.",
            "Baltagi and Levin (1992), via plm"
        )
        {
            MapFile = "states.geojson",
        },
        new(
            "productivity",
            "state",
            "year",
            "states48.gal",
            "log(gsp) ~ log(pcap) + log(pc) + log(emp) + unemp",
            "Public capital and output in 48 US states and 9 regions, 1970 to 1986.",
            "Munnell (1990), via plm"
        )
        {
            Group = "region",
            MapFile = "states.geojson",
        },
        new(
            "columbus",
            "id",
            null,
            "columbus.gal",
            "crime ~ inc + hoval",
            "Crime in 49 neighbourhoods of Columbus, Ohio: one cross-section.",
            "Anselin (1988), via spData"
        ),
    ];

    /// <summary>The name that <see cref="Get"/> and <c>--example</c> take.</summary>
    public string Name { get; }

    /// <summary>The column of unit ids.</summary>
    public string Unit { get; }

    /// <summary>The column of periods, or null for a cross-section.</summary>
    public string? Time { get; }

    /// <summary>A column of groups of units, if there is one.</summary>
    public string? Group { get; private init; }

    /// <summary>The formula of the study that the data comes from.</summary>
    public string Formula { get; }

    /// <summary>What the data is, in a sentence.</summary>
    public string Description { get; }

    /// <summary>Whose data it is.</summary>
    public string Credit { get; }

    internal string DataFile => Name + ".csv";

    private string? MapFile { get; init; }

    /// <summary>The example of a name, in any letter case.</summary>
    /// <param name="name">Such as <c>cigarettes</c>.</param>
    /// <exception cref="InputException">There is no such example.</exception>
    public static Example Get(string name)
    {
        var names = All.Select(example => example.Name);
        return All.FirstOrDefault(example => example.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw Say.BadInput(
                $"There is no example '{name}'.{Say.DidYouMean(name, names)} The examples are {Say.List(names)}."
            );
    }

    /// <summary>Reads the data.</summary>
    public Panel ReadPanel() => new(ReadTable(), Unit, Time);

    /// <summary>Reads the units' neighbours.</summary>
    /// <param name="options">How to scale the weights.</param>
    public Weights ReadWeights(WeightsOptions? options = null)
    {
        using var stream = Open(weightsFile);
        return WeightsFile.Read(stream, weightsFile, options);
    }

    /// <summary>Reads a map that holds the units, and perhaps others. Null for an example without one.</summary>
    public Map? ReadMap()
    {
        if (MapFile is null)
        {
            return null;
        }

        using var stream = Open(MapFile);
        return MapReader.ReadGeoJson(InputFile.ReadAll(stream, MapFile, mostMegabytes: 1), MapFile, Unit);
    }

    internal static Stream Open(string file) => typeof(Example).Assembly.GetManifestResourceStream(file)!;

    internal Table ReadTable()
    {
        using var stream = Open(DataFile);
        return TableFile.Read(stream, DataFile);
    }
}
