using SpatialDsl.IO.Files;
using SpatialDsl.IO.Neighbours;

namespace SpatialDsl.IO;

/// <summary>Reads spatial weights from GAL files.</summary>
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
    public static Weights Read(Stream stream, string name, WeightsOptions? options = null) => InputFile.Extension(name) switch
    {
        ".gwt" or ".swm" or ".mtx" or ".csv" or ".shp" or ".json" or ".geojson" =>
            throw Say.BadInput($"{name} is not in a format that weights are read from. Save the weights as a GAL file."),
        _ => GalReader.Read(stream, name, options ?? new()),
    };
}
