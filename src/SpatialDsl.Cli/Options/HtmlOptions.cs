using System.CommandLine;
using SpatialDsl.Cli.Output;
using SpatialDsl.IO;
using SpatialDsl.Reports;

namespace SpatialDsl.Cli.Options;

/// <summary>The options that ask for a page, and give it a map.</summary>
internal sealed class HtmlOptions
{
    private readonly TextOption report = new(
        "--report",
        "FILE",
        "Write one self-contained HTML page, with tables, charts and maps."
    );
    private readonly TextOption map = new(
        "--map",
        "FILE",
        "GeoJSON, a shapefile or a GeoPackage for the page's maps. Its ids are in the property named like the unit column."
    );

    public IEnumerable<Option> All => [report, map];

    /// <summary>Finds all that can be wrong with the options before the fit, which may be long. Null without <c>--report</c>.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="sample">The units to draw.</param>
    /// <param name="inputs">What the command loaded, or null for a saved fit.</param>
    /// <param name="files">The command's other outputs, and its inputs.</param>
    /// <param name="terminal">For warnings.</param>
    public PageFile? Prepare(
        ParseResult parsed,
        Panel sample,
        Dataset? inputs,
        (string?[] Written, string?[] Read) files,
        Terminal terminal
    ) =>
        report.Text(parsed) is { } path ? Prepare(path, map.Text(parsed), sample, inputs, files, terminal)
        : map.Text(parsed) is null ? null
        : throw new InputException("--map is only for the maps of a page. Add --report FILE.html, or use the map as --weights.");

    private static PageFile Prepare(
        string path,
        string? mapText,
        Panel sample,
        Dataset? inputs,
        (string?[] Written, string?[] Read) files,
        Terminal terminal
    )
    {
        var given = mapText is null ? null : ReadMap(mapText, inputs?.Whole ?? sample, terminal);
        OutputFile.Check([.. files.Written, path], [.. files.Read, .. (given ?? inputs?.Map)?.Files ?? []]);
        if (given is not null)
        {
            CheckShapes(given, sample.Units, terminal);
        }

        var options = inputs is null ? new() : PageOptions.For(inputs);
        return new(path, options with { Map = given ?? options.Map, CancellationToken = terminal.Cancellation });
    }

    private static void CheckShapes(Map map, IReadOnlyList<string> units, Terminal terminal)
    {
        var absent = map.Lacking(units);
        if (absent.Count == units.Count)
        {
            throw new InputException(
                $"No id in {map.Source} is a unit of the data: it has {Wording.List(map.Ids, 3)}, and the data has {Wording.List(units, 3)}. Name the property of ids, as in --map {map.Source},id=NAME."
            );
        }

        if (absent.Count > 0)
        {
            terminal.Warn(
                $"The maps leave out {Wording.Count(absent.Count, "unit")} without a shape in {Path.GetFileName(map.Source)}: {Wording.List(absent)}."
            );
        }
    }

    private static Map ReadMap(string text, Panel sample, Terminal terminal)
    {
        var source = WeightsSource.Parse(text);
        return source.HasMap
            ? source.LoadMap(
                new()
                {
                    Data = sample.Table,
                    Unit = sample.UnitColumn,
                    Format = new() { Warn = terminal.Warn },
                }
            )
            : throw new InputException($"--map cannot be '{text}'. Give a GeoJSON file, a shapefile or a GeoPackage.");
    }
}
