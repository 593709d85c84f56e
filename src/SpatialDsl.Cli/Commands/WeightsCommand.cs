using System.CommandLine;
using SpatialDsl.Cli.Input;
using SpatialDsl.Cli.Options;
using SpatialDsl.Cli.Output;
using SpatialDsl.Cli.Reports;
using SpatialDsl.IO;
using SpatialDsl.IO.Neighbours;
using SpatialDsl.Spatial;

namespace SpatialDsl.Cli.Commands;

internal sealed class WeightsCommand : ToolCommand
{
    private const string SourceHelp = """
        A weights file, a map, or data, ring or lattice; then any settings, each after a comma.
        file: ids=data|sorted|numbers|FILE, islands=data|FILE, id=COLUMN, values=weights|distances|ignore, inverse=POWER
        map: id=PROPERTY, queen, rook, snap=GAP, knn=K, band=DISTANCE, inverse[=POWER], planar, lonlat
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
        var table =
            file is null ? null
            : file == "-" ? TableFile.Read(terminal.OpenInput(), "standard input", tableOptions)
            : TableFile.Read(file, tableOptions);
        var units = new UnitData(table, unit.Text(parsed));
        var (parsedSource, options) = (WeightsSource.Parse(text), scaling.Read(parsed, tableOptions));
        OutputPaths.Check([path], [file, .. parsedSource.Paths]);
        options = options with
        {
            Style = scaling.Style.Text(parsed) is null ? WeightsStyle.AsGiven : options.Style,
            WithoutIds = table is null ? WithoutIds.NumberAndWarn : WithoutIds.Refuse,
        };
        var isCut = parsed.GetValue(scaling.Subset);
        var ids = table is null && !isCut ? null : units.Units(parsedSource);
        var weights = new WeightsLoader(options, isCut ? ids : null) { Data = units }
            .Load(text)
            .Weights;
        terminal.Warn(weights.Warnings);
        if (ids is not null && weights.Given.Count > 0)
        {
            terminal.Warn(WeightsJoin.Check(weights, UnitsPanel(table!, units.Unit!, ids)));
        }

        terminal.Warn(path is null ? [] : WeightsFile.Write(weights, path));
        Report(new(weights, text), path, parsed.GetValue(Json), terminal);
        return ExitStatus.Done;
    }

    private static Panel UnitsPanel(Table table, string unit, string[] ids) =>
        new(new Table(table.Source, [], table.Locate).With(unit, ids), unit);

    private static void Report(WeightsSummary summary, string? path, bool asJson, Terminal terminal)
    {
        if (asJson)
        {
            JsonOutput.Write(terminal.Output, json =>
            {
                summary.Write(json);
                json.WriteStrings("warnings", terminal.Warnings);
            });
        }
        else
        {
            terminal.Print(summary.Lines().Concat(path is null ? [] : ["", $"Wrote the weights to {path}."]));
        }
    }
}
