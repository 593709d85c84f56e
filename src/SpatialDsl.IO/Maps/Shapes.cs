using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Implementation;

namespace SpatialDsl.IO.Maps;

/// <summary>Makes geometry from coordinates as files hold them. Real maps are seldom valid, so nothing here demands that.</summary>
internal static class Shapes
{
    private const double LargestCoordinate = 1e15;

    private static readonly GeometryFactory Factory = new(PackedCoordinateSequenceFactory.DoubleFactory);

    /// <summary>Larger ones are marks for "no data", or damage.</summary>
    public static bool IsCoordinate(double value) => Math.Abs(value) < LargestCoordinate;

    public static Point Point(double x, double y) => Factory.CreatePoint(new PackedDoubleCoordinateSequence([x, y], 2, 0));

    /// <summary>Takes x and y in turn, and closes the ring if it is open. With under three corners there is no ring.</summary>
    public static LinearRing? Ring(ReadOnlySpan<double> xy)
    {
        double[] closed = xy.IsEmpty || xy[..2].SequenceEqual(xy[^2..]) ? [.. xy] : [.. xy, xy[0], xy[1]];
        return closed.Length < 8 ? null : Factory.CreateLinearRing(new PackedDoubleCoordinateSequence(closed, 2, 0));
    }

    public static Polygon Polygon(LinearRing shell, IEnumerable<LinearRing> holes) => Factory.CreatePolygon(shell, [.. holes]);

    /// <summary>Sorts a shapefile's rings: a clockwise one is a shell, and any other is a hole in the smallest shell around it.</summary>
    public static Geometry[] Polygons(List<LinearRing> rings)
    {
        if (rings is [var only])
        {
            return [Polygon(only, [])];
        }

        var byTurn = rings.ToLookup(ring => Area.OfRingSigned(ring.CoordinateSequence) >= 0);
        var shells = byTurn[true]
            .OrderBy(ring => ring.EnvelopeInternal.Area)
            .Select(ring => (Ring: ring, Holes: new List<LinearRing>()))
            .ToList();
        var strays = new List<LinearRing>();
        foreach (var hole in byTurn[false])
        {
            (shells.Find(shell => Surrounds(shell.Ring, hole)).Holes ?? strays).Add(hole);
        }

        return [.. shells.Select(shell => Polygon(shell.Ring, shell.Holes)), .. strays.Select(ring => Polygon(ring, []))];
    }

    public static Geometry Combine(List<Geometry> parts) => parts is [var only] ? only : Factory.BuildGeometry(parts);

    public static IEnumerable<Geometry> Parts(Geometry shape) =>
        Enumerable.Range(0, shape.NumGeometries).Select(shape.GetGeometryN);

    private static bool Surrounds(LinearRing shell, LinearRing hole) =>
        shell.EnvelopeInternal.Covers(hole.EnvelopeInternal)
        && RayCrossingCounter.LocatePointInRing(hole.GetCoordinateN(0), shell.CoordinateSequence) != Location.Exterior;
}
