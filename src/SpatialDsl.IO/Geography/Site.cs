using NetTopologySuite.Geometries;
using SpatialDsl.IO.Maps;

namespace SpatialDsl.IO.Geography;

/// <summary>A point in the plane, or on the globe in kilometres from its centre, where chords rank pairs as great circles do.</summary>
internal readonly record struct Site(double X, double Y, double Z)
{
    /// <summary>The Earth's mean radius in kilometres.</summary>
    private const double Radius = 6371.0088;

    public double this[int axis] =>
        axis == 0 ? X
        : axis == 1 ? Y
        : Z;

    public static Site InPlane(Geometry shape)
    {
        var centre = shape as Point ?? shape.Centroid;
        return new(centre.X, centre.Y, 0);
    }

    /// <summary>Parts are averaged in space, so that a unit on both sides of the 180th meridian is not put on the far side of the globe.</summary>
    public static Site OnGlobe(Geometry shape)
    {
        var (x, y, z, hasArea) = (0.0, 0.0, 0.0, shape.Area > 0);
        foreach (var part in Shapes.Parts(shape))
        {
            var centre = InPlane(part);
            var ((east, greenwich), (north, ring)) = (double.SinCosPi(centre.X / 180), double.SinCosPi(centre.Y / 180));
            var weight = hasArea ? part.Area * Math.Max(ring, 1e-9) : 1;
            (x, y, z) = (x + (weight * ring * greenwich), y + (weight * ring * east), z + (weight * north));
        }

        var length = Math.Sqrt((x * x) + (y * y) + (z * z));
        return length > 0 ? new(x / length * Radius, y / length * Radius, z / length * Radius) : OnGlobe(shape.GetGeometryN(0));
    }

    public static double ArcOf(double chord) => 2 * Radius * Math.Asin(Math.Min(1, chord / (2 * Radius)));

    public static double ChordOf(double arc) =>
        arc < Math.PI * Radius ? 2 * Radius * Math.Sin(arc / (2 * Radius)) : double.PositiveInfinity;

    public double SquaredDistance(in Site other) =>
        ((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y)) + ((Z - other.Z) * (Z - other.Z));
}
