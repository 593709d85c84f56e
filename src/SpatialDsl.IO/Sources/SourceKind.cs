namespace SpatialDsl.IO.Sources;

/// <summary>Where weights come from.</summary>
internal enum SourceKind
{
    File,
    Map,

    /// <summary>Coordinates in the data's own columns.</summary>
    Data,
    Ring,
    Lattice,
}
