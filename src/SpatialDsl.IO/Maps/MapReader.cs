using NetTopologySuite.Geometries;
using SpatialDsl.Data;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Maps;

/// <summary>Turns the features of a file, or a list of points, into the units of a map.</summary>
internal static class MapReader
{
    public static readonly string[] Extensions = [".shp", ".gpkg", ".geojson", ".json"];

    public static Map Read(string path, string? idProperty, MapOptions options)
    {
        var warnings = new WarningList(options.Warn);
        var format = new TableOptions
        {
            Encoding = options.Encoding,
            MissingValues = [],
            Warn = warnings.Add,
        };
        var content = InputContent.Read(path, warnings.Add, Extensions[..^1], Extensions[^1..]);
        var features = content.Extension switch
        {
            ".gpkg" => GeoPackage.Read(content, options.Layer, format),
            ".shp" or ".geojson" or ".json" when options.Layer is not null => throw Say.BadInput(
                $"{content.Name} has no layers, as only a GeoPackage has. Leave the layer out. A file in a zip file is named as in maps.zip/counties.shp."
            ),
            ".shp" => Shapefile.Read(content, idProperty, format),
            ".geojson" or ".json" => GeoJsonReader.Read(content.Bytes, content.Name, format),
            _ => throw UnreadFormats.Of(content.Name)?.Refusal(content.Name)
                ?? Say.BadInput(
                    $"{content.Name} is not a map. Give a shapefile (.shp), a GeoPackage (.gpkg) or a GeoJSON file (.geojson, .json)."
                ),
        };
        return FromFeatures(features, path, idProperty, options, warnings);
    }

    /// <summary>GeoJSON that is already in memory, such as an example's.</summary>
    public static Map ReadGeoJson(ArraySegment<byte> bytes, string name, string idProperty) =>
        FromFeatures(GeoJsonReader.Read(bytes, name, new() { MissingValues = [] }), name, idProperty, new(), new(null));

    private static Map FromFeatures(Features features, string path, string? idProperty, MapOptions options, WarningList warnings)
    {
        var units = Units(features, IdColumn(features, idProperty, path), path, warnings);
        var ids = units.Keys.Order(UnitIds.Order).ToArray();
        var shapes = Array.ConvertAll(ids, id => Shapes.Combine(units[id]));
        var coordinates = options.Coordinates
            ?? (Array.TrueForAll(shapes, CouldBeDegrees) ? features.Declared : Coordinates.Planar);
        return Checked(new(path, ids, shapes, coordinates, isInferred: options.Coordinates is null, warnings.ToArray()));
    }

    /// <summary>A unit may repeat, as it does down a panel, and some of its rows may lack coordinates.</summary>
    public static Map FromPoints(
        string source,
        IReadOnlyList<string?> ids,
        IReadOnlyList<double> x,
        IReadOnlyList<double> y,
        Coordinates? coordinates,
        Func<int, string> locate
    )
    {
        if (ids.Count == 0 || x.Count != ids.Count || y.Count != ids.Count)
        {
            throw Say.BadInput(
                $"There are {Say.Count(ids.Count, "id")}, {x.Count} x and {y.Count} y in {source}. Give one of each for every point."
            );
        }

        var rows = new Dictionary<string, int>();
        bool HasPlace(int row) => Shapes.IsCoordinate(x[row]) && Shapes.IsCoordinate(y[row]);
        for (var row = 0; row < ids.Count; row++)
        {
            var id = string.IsNullOrWhiteSpace(ids[row])
                ? throw Say.BadInput($"{locate(row)}: the point has no id. Give it one.")
                : ids[row]!.Trim();
            if (!rows.TryGetValue(id, out var first) || !HasPlace(first))
            {
                rows[id] = row;
            }
            else if (HasPlace(row) && (x[row] != x[first] || y[row] != y[first]))
            {
                throw Say.BadInput(
                    $"{locate(row)}: unit '{id}' is at ({x[row]}, {y[row]}), but at ({x[first]}, {y[first]}) in {locate(first)}. Give each unit one place."
                );
            }
        }

        var ordered = rows.Keys.Order(UnitIds.Order).ToArray();
        var shapes = Array.ConvertAll(ordered, Geometry (id) =>
            rows[id] is var row && HasPlace(row)
                ? Shapes.Point(x[row], y[row])
                : throw Say.BadInput($"{locate(row)}: unit '{id}' has no usable coordinates. Fill them in, or remove the unit.")
        );
        var known = coordinates ?? (Array.TrueForAll(shapes, CouldBeDegrees) ? null : Coordinates.Planar);
        return Checked(new(source, ordered, shapes, known, isInferred: coordinates is null, []));
    }

    private static Column IdColumn(Features features, string? property, string path)
    {
        var names = features.Attributes.ColumnNames;
        if (names.Count == 0 || features.Parts.Count == 0)
        {
            throw Say.BadInput(
                $"{path} has no features with properties, so its units have no ids. Export the map with its attributes."
            );
        }

        return (property is null ? null : features.Attributes.Find(property))
            ?? throw Say.BadInput(
                $"{(property is null ? $"{path} needs a property" : $"{path} has no property '{property}'")} to take ids from. Name one, as in {path},id=NAME. The properties are {Say.List(names, 30)}."
            );
    }

    private static Dictionary<string, List<Geometry>> Units(Features features, Column ids, string path, WarningList warnings)
    {
        var units = new Dictionary<string, List<Geometry>>();
        var (shared, empty, nameless) = (new SortedSet<string>(UnitIds.Order), new SortedSet<string>(UnitIds.Order), 0);
        for (var row = 0; row < features.Parts.Count; row++)
        {
            if (ids.Text(row) is not { } id)
            {
                nameless++;
            }
            else if (features.Parts[row].Length == 0)
            {
                empty.Add(id);
            }
            else if (!units.TryAdd(id, [.. features.Parts[row]]))
            {
                shared.Add(id);
                units[id].AddRange(features.Parts[row]);
            }
        }

        empty.RemoveWhere(units.ContainsKey);
        Tell(nameless, $"left out {Say.Count(nameless, "feature")} with an empty '{ids.Name}'.");
        Tell(empty.Count, $"left out {Say.Count(empty.Count, "unit")} without geometry: {Say.List(empty)}.");
        Tell(shared.Count, $"features that share a '{ids.Name}' were joined into one unit: {Say.List(shared)}.");
        return units.Count > 0
            ? units
            : throw Say.BadInput(
                $"No feature of {path} has both a geometry and a '{ids.Name}'. Check the file and the property."
            );

        void Tell(int count, string warning)
        {
            if (count > 0)
            {
                warnings.Add($"{path}: {warning}");
            }
        }
    }

    // Some maps run from 0 to 360, and rounding puts some poles just past 90.
    private static bool CouldBeDegrees(Geometry shape) =>
        shape.EnvelopeInternal is { MinX: > -360.01, MaxX: < 360.01, MinY: > -90.01, MaxY: < 90.01 };

    private static Map Checked(Map map) =>
        map.IsLongitudeLatitude && Array.FindIndex(map.Geometries, shape => !CouldBeDegrees(shape)) is >= 0 and var at
            ? throw Say.BadInput(
                $"Unit '{map.Ids[at]}' in {map.Source} is near ({map.Geometries[at].Coordinate.X}, {map.Geometries[at].Coordinate.Y}), which is not a longitude and a latitude. Check that x is the longitude, or take the coordinates as planar."
            )
            : map;
}
