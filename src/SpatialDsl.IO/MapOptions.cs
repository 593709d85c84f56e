using System.Text;

namespace SpatialDsl.IO;

/// <summary>How to read a map. Whatever is left null is worked out from the file.</summary>
public sealed record MapOptions
{
    /// <summary>What the coordinates are, whatever the file says.</summary>
    public Coordinates? Coordinates { get; init; }

    /// <summary>The encoding of the attributes.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The layer of a GeoPackage. The default is its only one of polygons or points.</summary>
    public string? Layer { get; init; }

    /// <summary>Told of what the reader had to assume.</summary>
    internal Action<string>? Warn { get; init; }
}
