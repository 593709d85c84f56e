using System.CommandLine;
using SpatialDsl.Cli.Options;
using SpatialDsl.IO;
using SpatialDsl.Reports;

namespace SpatialDsl.Cli.Commands;

internal sealed class WeightsCommand : ToolCommand
{
    private const string SourceHelp = """
        A weights file, a map, or data, ring or lattice; then any settings, each after a comma.
        file: ids=data|sorted|numbers|FILE, islands=data|FILE, id=COLUMN, values=weights|distances|ignore, diagonal=drop
        file of distances: knn=K, band=DISTANCE, inverse[=POWER]
        map: id=PROPERTY, layer=NAME, queen, rook, snap=GAP, knn=K, band=DISTANCE, inverse[=POWER], planar, lonlat
        data: x=COLUMN, y=COLUMN, and a map's settings from knn on
        ring: units=N, reach=K, ids=...
        lattice: rows=R, columns=C, rook, queen, ids=...
        any: order=2 or order=1-2
        """;

    private readonly Argument<string> source = new("SOURCE") { Description = SourceHelp };
    private readonly TextOption data = new(
        "--data",
        "FILE",
        "A table to check the ids against, or to take ids or coordinates from."
    );
    private readonly TextOption unit = new(
        "--unit",
        "COLUMN",
        "The column of unit ids in the data, and the property of ids in a map."
    );
    private readonly TextOption output = new(
        "--out",
        "FILE",
        "Write the weights as .gal, .gwt, .mtx, or .csv for a list of links."
    );
    private readonly WeightsFileOptions scaling = new();
    private readonly TableFileOptions format = new();

    public WeightsCommand()
        : base("weights", "Build, describe and convert spatial weights.")
    {
        scaling.Style.Description = "given (the default here: unscaled), row, binary or spectral.";
        Add(source);
        AddOptions([data, unit, output, scaling.Style, scaling.Subset, .. format.All]);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "weights lattice,rows=7,columns=7,queen",
            "weights counties.shp,id=FIPS,rook --out counties.gal",
            "weights data,x=lon,y=lat,lonlat,knn=4 --data towns.csv --unit town --out towns.gwt",
        ];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var (text, file, path, tableOptions) = (
            parsed.GetRequiredValue(source),
            data.Text(parsed),
            output.Text(parsed),
            format.Read(parsed, terminal)
        );
        var options = new WeightsSourceOptions
        {
            Data = file is null ? null : terminal.ReadTable(file, tableOptions),
            Unit = unit.Text(parsed),
            Style = scaling.ReadStyle(parsed) ?? WeightsStyle.AsGiven,
            Subset = parsed.GetValue(scaling.Subset),
            NumberUnits = file is null,
            Format = tableOptions,
        };
        var parsedSource = WeightsSource.Parse(text);
        OutputFile.Check([path], [file, .. parsedSource.Files]);
        var weights = parsedSource.Load(options);
        terminal.Warn(path is null ? [] : WeightsFile.Write(weights, path));
        Print(new WeightsReport(weights) { Source = text, Warnings = terminal.Warnings }, parsed, terminal);
        terminal.Print(path is null || parsed.GetValue(Json) ? [] : ["", $"Wrote the weights to {path}."]);
        return ExitStatus.Done;
    }
}
