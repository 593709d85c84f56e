using System.Buffers.Binary;
using NetTopologySuite.Geometries;

namespace SpatialDsl.IO.Maps;

/// <summary>
/// Reads a GeoPackage's shape, which is well-known binary after a short header, as polygons and points without heights or
/// measures. NetTopologySuite's reader knows none of the curved types, in which GIS programs store many straight polygons.
/// </summary>
internal sealed class WkbShape(ArraySegment<byte> rest, string place)
{
    private const int DeepestNesting = 16;

    private bool isBigEndian;
    private int dimensions;

    private enum Kind
    {
        Point = 1,
        Line,
        Polygon,
        MultiPoint,
        MultiLine,
        MultiPolygon,
        Collection,
        Arcs,
        CompoundCurve,
        CurvePolygon,
        MultiCurve,
        MultiSurface,
        PolyhedralSurface = 15,
        Tin,
        Triangle,
    }

    /// <param name="value">The cell of the column of shapes.</param>
    /// <param name="place">The file and the feature, for messages.</param>
    public static Geometry[] Read(object? value, string place)
    {
        if (value is null)
        {
            return [];
        }

        var shape = new WkbShape(value as ArraySegment<byte>? ?? ArraySegment<byte>.Empty, place);
        var (header, parts) = (shape.Take(8), new List<Geometry>());
        var flags = header is [(byte)'G', (byte)'P', ..] ? header[3] : throw shape.Damage();
        if ((flags & 0x20) != 0)
        {
            throw shape.Fault("its shape is of a program's own type. Export the layer as plain polygons or points.");
        }

        // The bounding box may be absent, or have heights and measures.
        int[] boxLengths = [0, 32, 48, 48, 64, -1, -1, -1];
        shape.Take(boxLengths[(flags >> 1) & 7]);
        shape.AddTo(parts, depth: 0);
        return shape.IsAtEnd ? [.. parts] : throw shape.Damage();
    }

    private bool IsAtEnd => rest.Count == 0;

    private void AddTo(List<Geometry> parts, int depth)
    {
        var kind = depth <= DeepestNesting ? ReadKind() : throw Damage();
        switch (kind)
        {
            case Kind.Point:
                // An empty point has no numbers for its coordinates.
                parts.AddRange(Positions(1, mayBeEmpty: true) is [var x, var y] && !double.IsNaN(x) ? [Shapes.Point(x, y)] : []);
                break;
            case Kind.Polygon or Kind.Triangle or Kind.CurvePolygon:
                var rings = Several(() => Shapes.Ring(kind == Kind.CurvePolygon ? Curve(ReadKind()) : Curve(Kind.Line)));
                parts.AddRange(rings is [{ } shell, .. var holes] ? [Shapes.Polygon(shell, holes.OfType<LinearRing>())] : []);
                break;
            case Kind.Line or Kind.Arcs or Kind.CompoundCurve or Kind.MultiLine or Kind.MultiCurve when depth == 0:
                throw Fault("it is a line. Weights need a layer of polygons or points.");

            // Clipping a polygon leaves stray lines beside it.
            case Kind.Line or Kind.Arcs or Kind.CompoundCurve:
                Curve(kind);
                break;
            default:
                for (var count = Count(); count > 0; count--)
                {
                    AddTo(parts, depth + 1);
                }

                break;
        }
    }

    /// <summary>The thousands of a type tell of heights and measures. Older writers use its top bits for that.</summary>
    private Kind ReadKind()
    {
        isBigEndian = Take(1)[0] == 0;
        var code = (uint)Int32();
        var (thousands, kind) = Math.DivRem(code & 0x3FFFFFFF, 1000);
        dimensions = 2 + (int)uint.PopCount(thousands | (code >> 30));
        return thousands <= 3 && Enum.IsDefined((Kind)kind) ? (Kind)kind : throw Damage();
    }

    private double[] Curve(Kind kind, bool isPart = false) =>
        kind switch
        {
            Kind.Line => Positions(Count()),
            Kind.CompoundCurve when !isPart => [.. Several(() => Curve(ReadKind(), isPart: true)).SelectMany(part => part)],
            Kind.Arcs => throw Fault("its boundary has circular arcs. Export the layer as plain polygons, or as a shapefile."),
            _ => throw Damage(),
        };

    private List<T> Several<T>(Func<T> read) => [.. Enumerable.Range(0, Count()).Select(_ => read())];

    /// <summary>x and y in turn.</summary>
    private double[] Positions(int count, bool mayBeEmpty = false)
    {
        ReadOnlySpan<byte> bytes = Take((long)count * dimensions * sizeof(double));
        var xy = new double[2 * count];
        for (var i = 0; i < xy.Length; i++)
        {
            var number = bytes[(((i / 2 * dimensions) + (i % 2)) * sizeof(double))..];
            xy[i] = isBigEndian ? BinaryPrimitives.ReadDoubleBigEndian(number) : BinaryPrimitives.ReadDoubleLittleEndian(number);
        }

        return Array.TrueForAll(xy, Shapes.IsCoordinate) || (mayBeEmpty && Array.TrueForAll(xy, double.IsNaN))
            ? xy
            : throw Damage();
    }

    private int Count() => Int32() is var count && count >= 0 && count <= rest.Count / sizeof(int) ? count : throw Damage();

    private int Int32() =>
        isBigEndian ? BinaryPrimitives.ReadInt32BigEndian(Take(4)) : BinaryPrimitives.ReadInt32LittleEndian(Take(4));

    private ArraySegment<byte> Take(long count)
    {
        var taken = count >= 0 && count <= rest.Count ? rest[..(int)count] : throw Damage();
        rest = rest[taken.Count..];
        return taken;
    }

    private InputException Damage() => Fault("its shape cannot be read. The file is damaged: save it again.");

    private InputException Fault(string fault) => Say.BadInput($"{place}: {fault}");
}
