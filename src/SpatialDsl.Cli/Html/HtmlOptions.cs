using System.CommandLine;
using SpatialDsl.Cli.Options;
using SpatialDsl.IO;
using SpatialDsl.Reports;

namespace SpatialDsl.Cli.Html;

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
        "GeoJSON or a shapefile for the page's maps. Its ids are in the property named like the unit column."
    );

    public IEnumerable<Option> All => [report, map];

    /// <summary>Finds all that can be wrong with the options before the fit, which may be long. Null without <c>--report</c>.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="sample">The units to draw.</param>
    /// <param name="inputs">What the command loaded, or null for a saved fit.</param>
    /// <param name="files">The command's other outputs, and its inputs.</param>
    /// <param name="terminal">For warnings.</param>
    public ReportFile? Prepare(
        ParseResult parsed,
        Panel sample,
        Dataset? inputs,
        (string?[] Written, string?[] Read) files,
        Terminal terminal
    ) =>
        report.Text(parsed) is { } path ? Prepare(path, map.Text(parsed), sample, inputs, files, terminal)
        : map.Text(parsed) is null ? null
        : throw new InputException("--map is only for the maps of a page. Add --report FILE.html, or use the map as --weights.");

    private static ReportFile Prepare(
        string path,
        string? mapText,
        Panel sample,
        Dataset? inputs,
        (string?[] Written, string?[] Read) files,
        Terminal terminal
    )
    {
        var given = mapText is null ? null : ReadMap(mapText, inputs?.Whole ?? sample, terminal);
        var shapes = given ?? inputs?.Map ?? inputs?.Example?.ReadMap();
        OutputFile.Check([.. files.Written, path], [.. files.Read, .. (given ?? inputs?.Map)?.Files ?? []]);
        var absent = shapes?.Lacking(sample.Units) ?? sample.Units;
        if (given is not null && absent.Count == sample.Ids.Length)
        {
            throw new InputException(
                $"No id in {given.Source} is a unit of the data: it has {Wording.List(given.Ids, 3)}, and the data has {Wording.List(sample.Ids, 3)}. Name the property of ids, as in --map {given.Source},id=NAME."
            );
        }

        if (given is not null && absent.Count > 0)
        {
            terminal.Warn(
                $"The maps leave out {Wording.Count(absent.Count, "unit")} without a shape in {Path.GetFileName(given.Source)}: {Wording.List(absent)}."
            );
        }

        var credit = inputs?.Example is { } example && example.DataFile == sample.Table.Source ? example.Credit : null;
        return new(
            path,
            absent.Count < sample.Ids.Length ? shapes : null,
            inputs?.Weights.Find("W") ?? inputs?.Example?.ReadWeights(),
            credit
        );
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
            : throw new InputException($"--map cannot be '{text}'. Give a GeoJSON file (.geojson, .json) or a shapefile (.shp).");
    }
}
