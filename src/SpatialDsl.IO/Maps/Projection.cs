namespace SpatialDsl.IO.Maps;

/// <summary>A coordinate system in well-known text, as a .prj file and a GeoPackage hold it.</summary>
internal static class Projection
{
    public static Coordinates? CoordinatesOf(string definition)
    {
        bool Has(string word) => definition.Contains(word, StringComparison.OrdinalIgnoreCase);
        return Has("PROJCS") || Has("PROJCRS") || Has("LOCAL_CS") ? Coordinates.Planar
            : (Has("GEOGCS") || Has("GEOGCRS") || Has("GEODCRS")) && Has("DEGREE") ? Coordinates.LongitudeLatitude
            : null;
    }
}
