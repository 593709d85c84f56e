using SpatialDsl.IO.Files;
using SpatialDsl.IO.Maps;
using SpatialDsl.IO.Neighbours;
using SpatialDsl.IO.Sources;
using SpatialDsl.IO.Stata;
using SpatialDsl.IO.Workbooks;
using SpatialDsl.IO.Writers;

namespace SpatialDsl.IO;

/// <summary>
/// Reads spatial weights from GAL, GWT, ArcGIS SWM and text, Stata text and .dta, Matrix Market, CSV, Excel and Parquet files, and
/// writes them. A file may be packed with gzip or zip. To build weights from polygons or points, see <see cref="Map"/>.
/// </summary>
public static class WeightsFile
{
    /// <summary>Reads a file.</summary>
    /// <param name="path">The file. One among several in a zip file is named as in <c>data.zip/w.gal</c>.</param>
    /// <param name="options">How to read and scale the weights.</param>
    /// <exception cref="InputException">The file is missing, unreadable or damaged.</exception>
    public static Weights Read(string path, WeightsOptions? options = null) =>
        Read(warn => InputContent.Read(path, warn, SourceFiles.Wanted), options ?? new());

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <param name="stream">The content of a file.</param>
    /// <param name="name">What messages call it. Its extension, if it has one, tells the format.</param>
    /// <param name="options">How to read and scale the weights.</param>
    /// <exception cref="InputException">The content is unreadable or damaged.</exception>
    public static Weights Read(Stream stream, string name, WeightsOptions? options = null) =>
        Read(warn => InputContent.Read(stream, name, warn, SourceFiles.Wanted), options ?? new());

    /// <summary>Writes <see cref="Weights.Links"/> and every island, whole or not at all.</summary>
    /// <param name="weights">The weights. To write them unscaled, give them the style <see cref="WeightsStyle.AsGiven"/>.</param>
    /// <param name="path">The file. Its extension tells the format: .gal, .gwt, .mtx, or .csv for a list of links.</param>
    /// <returns>Warnings of what other programs may miss in the file.</returns>
    /// <exception cref="InputException">The format cannot hold these weights, or the file cannot be written.</exception>
    public static IReadOnlyList<string> Write(Weights weights, string path)
    {
        var writer = new WeightsWriter(weights, path);
        OutputFile.Write(path, writer.Choose());
        return writer.Warnings;
    }

    private static Weights Read(Func<Action<string>, InputContent> open, WeightsOptions options)
    {
        var warnings = new WarningList(options.Warn);
        var weights = Links(open(warnings.Add), options, warnings).Build(options, warnings);
        weights.Warnings = warnings.ToArray();
        return weights;
    }

    private static LinkList Links(InputContent content, WeightsOptions options, WarningList warnings)
    {
        var (bytes, name) = (content.Bytes, content.Name);
        string Text() => TextFile.Decode(bytes, name, options.Encoding, warnings.Add);
        return content.Extension switch
        {
            _ when UnreadFormats.Of(name) is { } format => throw format.Refusal(name),
            var extension when MapReader.Extensions.Contains(extension) => throw Say.BadInput(
                $"{name} is a map, not a weights file. Build weights from it, as in Map.Read(path, idProperty).Queen()."
            ),
            ".gal" => GalReader.Read(Text(), name),
            ".gwt" => PairReader.ReadGwt(Text(), name),
            ".kwt" => PairReader.ReadGwt(Text(), name, isKernel: true),
            ".mtx" => MatrixMarketReader.Read(Text(), name),
            ".swm" => SwmReader.Read(bytes, name),
            ".csv" or ".tsv" => GridReader.ReadDelimited(Text(), name, options, warnings),
            ".xlsx" or ".xlsm" or ".xls" => GridReader.Read(
                WorkbookReader.Rows(bytes, name, warnings),
                name,
                ',',
                options,
                warnings
            ),
            var extension when extension is ".dta" or ".parquet" || StataTable.Marks(bytes) => GridReader.ReadTable(
                TableFile.Read(
                    new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count),
                    name,
                    new() { Encoding = options.Encoding, MissingValues = [], Warn = warnings.Add }
                ),
                options,
                warnings
            ),
            _ => TextWeights.Read(Text(), name, options, warnings),
        };
    }
}
