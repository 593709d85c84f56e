using System.Runtime.InteropServices;
using System.Text.Json;
using NetTopologySuite.Geometries;

namespace SpatialDsl.IO.Maps;

/// <summary>Reads the geometry of one GeoJSON feature as polygons and points.</summary>
internal sealed class GeoJsonShape(string name, int feature)
{
    public IEnumerable<Geometry> Parts(JsonElement geometry, bool isMember = false)
    {
        if (geometry.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null)
        {
            return [];
        }

        var coordinates = GeoJsonReader.Member(geometry, "coordinates");
        return GeoJsonReader.Member(geometry, "type").ToString() switch
        {
            "Point" => Point(coordinates),
            "MultiPoint" => Items(coordinates).SelectMany(Point),
            "Polygon" => Polygon(coordinates),
            "MultiPolygon" => Items(coordinates).SelectMany(Polygon),
            "GeometryCollection" => Items(GeoJsonReader.Member(geometry, "geometries"))
                .SelectMany(member => Parts(member, isMember: true)),

            // Clipping a polygon leaves stray lines beside it.
            "LineString" or "MultiLineString" when isMember => [],
            var type => throw Fault($"its geometry is of type '{type}'. Weights need polygons or points."),
        };
    }

    /// <summary>An empty point has no coordinates, or NaN for both, which has become null.</summary>
    private IEnumerable<Geometry> Point(JsonElement position) =>
        Items(position).Any(number => number.ValueKind != JsonValueKind.Null) && Position(position) is var (x, y)
            ? [Shapes.Point(x, y)]
            : [];

    private IEnumerable<Geometry> Polygon(JsonElement rings) =>
        Items(rings).Select(Ring).ToList() is [{ } shell, .. var holes]
            ? [Shapes.Polygon(shell, holes.OfType<LinearRing>())]
            : [];

    private LinearRing? Ring(JsonElement positions)
    {
        var xy = new List<double>();
        foreach (var position in Items(positions))
        {
            var (x, y) = Position(position);
            xy.AddRange(x, y);
        }

        return Shapes.Ring(CollectionsMarshal.AsSpan(xy));
    }

    private (double X, double Y) Position(JsonElement position) =>
        position.ValueKind == JsonValueKind.Array && position.GetArrayLength() >= 2
            ? (Ordinate(position[0]), Ordinate(position[1]))
            : throw Malformed();

    private double Ordinate(JsonElement number) =>
        number.ValueKind == JsonValueKind.Number && number.TryGetDouble(out var value) && Shapes.IsCoordinate(value)
            ? value
            : throw Malformed();

    private JsonElement.ArrayEnumerator Items(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array ? list.EnumerateArray() : throw Malformed();

    private InputException Malformed() =>
        Fault("its coordinates are not pairs of numbers, nested as its type requires. Export the map again.");

    private InputException Fault(string fault) => Say.BadInput($"{name}, feature {feature}: {fault}");
}
