using SpatialDsl.IO.Files;
using SpatialDsl.IO.Maps;
using SpatialDsl.IO.Neighbours;
using SpatialDsl.IO.Workbooks;
using SpatialDsl.IO.Writers;

namespace SpatialDsl.IO;

/// <summary>
/// Reads spatial weights from GAL, GWT, ArcGIS SWM and text, Stata text, Matrix Market, CSV and Excel files, and writes them.
/// To build weights from a shapefile or GeoJSON file, see <see cref="Map"/>.
/// </summary>
public static class WeightsFile
{
    /// <summary>Reads a file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">How to read and scale the weights.</param>
    /// <exception cref="InputException">The file is missing, unreadable or damaged.</exception>
    public static Weights Read(string path, WeightsOptions? options = null)
    {
        using var stream = InputFile.Open(path);
        return Read(stream, path, options);
    }

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <param name="stream">The content of a file.</param>
    /// <param name="name">What messages call it. Its extension, if it has one, tells the format.</param>
    /// <param name="options">How to read and scale the weights.</param>
    /// <exception cref="InputException">The content is unreadable or damaged.</exception>
    public static Weights Read(Stream stream, string name, WeightsOptions? options = null)
    {
        if (MapReader.IsMap(name))
        {
            throw Say.BadInput(
                $"{name} is a map, not a weights file. Build weights from it, as in Map.Read(path, idProperty).Queen()."
            );
        }

        options ??= new();
        var (bytes, warnings) = (InputFile.ReadAll(stream, name, TextFile.MostMegabytes), new WarningList(options.Warn));
        string Text() => TextFile.Decode(bytes, name, options.Encoding, warnings.Add);
        var links = InputFile.Extension(name) switch
        {
            ".gal" => GalReader.Read(Text(), name),
            ".gwt" or ".kwt" => PairReader.ReadGwt(Text(), name),
            ".mtx" => MatrixMarketReader.Read(Text(), name),
            ".swm" => SwmReader.Read(bytes, name),
            ".csv" or ".tsv" => GridReader.ReadDelimited(Text(), name, options.DecimalMark, warnings),
            ".xlsx" or ".xlsm" or ".xls" => GridReader.Read(
                WorkbookReader.Rows(bytes, name, warnings),
                name,
                ',',
                options.DecimalMark,
                warnings
            ),
            _ => TextWeights.Read(Text(), name, options.DecimalMark, warnings),
        };
        var weights = links.Build(options, warnings);
        weights.Warnings = warnings.ToArray();
        return weights;
    }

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
}
