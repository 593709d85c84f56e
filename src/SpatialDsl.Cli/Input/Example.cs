namespace SpatialDsl.Cli.Input;

/// <summary>A bundled data set, and the options that it stands in for.</summary>
internal sealed record Example(
    string Name,
    string Unit,
    string? Time,
    string WeightsFile,
    string Formula,
    string Description,
    string Credit
)
{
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

    public string? Group { get; init; }

    public string? MapFile { get; init; }

    public string DataFile => Name + ".csv";

    public static Example Get(string name)
    {
        var names = All.Select(example => example.Name);
        return All.FirstOrDefault(example => example.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw Say.BadInput(
                $"There is no example '{name}'.{Say.DidYouMean(name, names)} The examples are {Say.List(names)}."
            );
    }

    public static Stream Open(string file) => typeof(Example).Assembly.GetManifestResourceStream(file)!;
}
