namespace SpatialDsl.IO;

/// <summary>What a map's x and y are, which decides how distance is measured.</summary>
public enum Coordinates
{
    /// <summary>Points in a plane. Distances are straight lines, in the coordinates' own unit.</summary>
    Planar,

    /// <summary>Degrees, with the longitude as x. Distances are along great circles, in kilometres.</summary>
    LongitudeLatitude,
}
