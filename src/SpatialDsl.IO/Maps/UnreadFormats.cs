using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Maps;

/// <summary>Formats of maps and weights that are not read. Most are text, so their names tell them better than their first bytes.</summary>
internal static class UnreadFormats
{
    private const string ExportMap = "Export it as a GeoPackage, a shapefile or GeoJSON.";
    private const string ExportLinks = "Save it as CSV: a matrix, or the columns from, to and weight.";

    public static KnownFormat? Of(string name) =>
        InputContent.ExtensionOf(name) switch
        {
            ".kml" or ".kmz" => new("a KML map", ExportMap),
            ".gml" => new("a GML map or graph", ExportMap),
            ".gpx" => new("a GPX track", ExportMap),
            ".topojson" => new("a TopoJSON map", ExportMap),
            ".geojsonl" or ".geojsons" => new("a sequence of GeoJSON features", ExportMap),
            ".geoparquet" => new("a GeoParquet map", ExportMap),
            ".fgb" => new("a FlatGeobuf map", ExportMap),
            ".mif" or ".mid" => new("a MapInfo map", ExportMap),
            ".gdb" or ".gdbtable" => new("an ArcGIS geodatabase", ExportMap),
            ".sqlite" or ".spatialite" => new("an SQLite database", ExportMap),
            ".qgz" or ".qgs" or ".aprx" or ".mxd" => new("a GIS project", "Name the file of its layer."),
            ".shx" or ".prj" or ".cpg" => new("a part of a shapefile", "Name its .shp file."),
            ".dbf" => new("a dBASE table", $"For a map, name the .shp file beside it. For weights: {ExportLinks}"),
            ".stswm" => new("a Stata weighting matrix", "In Stata, write it out with spmatrix export."),
            ".rds" or ".rda" or ".rdata" => new("an R file", "In R, write neighbours with write.nb.gal, or a map with st_write."),
            ".npz" => new("a NumPy or SciPy archive", "In Python, write it out with scipy.io.mmwrite."),
            ".wk1" => new("a Lotus worksheet", ExportLinks),
            ".ods" or ".xlsb" => new("a workbook in another format than xlsx", ExportLinks),
            _ => null,
        };
}
