using NetTopologySuite.Geometries;

namespace SpatialDsl.Reports.Html.Maps;

/// <summary>Lays coordinates flat. Degrees get an equal-area projection, so that no unit draws the eye by its latitude.</summary>
internal sealed record Projection(string Description, Func<Coordinate[], Coordinate[]> Apply)
{
    private const double Radians = Math.PI / 180;
    private const double WidestRegion = 70 * Radians;

    public static Projection None { get; } = new("in its own coordinates", line => line);

    /// <summary>For the region that holds some longitudes and latitudes, which may lie across the date line or a pole.</summary>
    public static Projection Around(IEnumerable<Coordinate> places)
    {
        var directions = places.Select(Direction).ToList();
        double Middle(Func<(double X, double Y, double Z), double> axis) => directions.Min(axis) + directions.Max(axis);
        var (x, y, z) = (Middle(d => d.X), Middle(d => d.Y), Middle(d => d.Z));
        var length = Math.Sqrt((x * x) + (y * y) + (z * z));
        var (longitude, latitude) = (Math.Atan2(y, x), Math.Asin(z / length));
        return directions.TrueForAll(d => (d.X * x) + (d.Y * y) + (d.Z * z) > length * Math.Cos(WidestRegion))
            ? new("in Lambert's azimuthal equal-area projection", line =>
                Array.ConvertAll(line, place => Azimuthal(place, longitude, latitude))
            )
            : new("in the Equal Earth projection", EqualEarth);
    }

    private static (double X, double Y, double Z) Direction(Coordinate place)
    {
        var (longitude, latitude) = (Math.SinCos(place.X * Radians), Math.SinCos(place.Y * Radians));
        return (latitude.Cos * longitude.Cos, latitude.Cos * longitude.Sin, latitude.Sin);
    }

    private static Coordinate Azimuthal(Coordinate place, double centreLongitude, double centreLatitude)
    {
        var (turn, latitude, centre) = (
            Math.SinCos((place.X * Radians) - centreLongitude),
            Math.SinCos(place.Y * Radians),
            Math.SinCos(centreLatitude)
        );
        var scale = Math.Sqrt(2 / Math.Max(1e-9, 1 + (centre.Sin * latitude.Sin) + (centre.Cos * latitude.Cos * turn.Cos)));
        return new(
            scale * latitude.Cos * turn.Sin,
            scale * ((centre.Cos * latitude.Sin) - (centre.Sin * latitude.Cos * turn.Cos))
        );
    }

    private static Coordinate[] EqualEarth(Coordinate[] line)
    {
        const double A1 = 1.340264,
            A2 = -0.081106,
            A3 = 0.000893,
            A4 = 0.003796;

        // Some maps run from 0 to 360. A line is moved whole, so that it is never torn across the page.
        var shift = 360 * Math.Round(line.Average(place => place.X) / 360);
        return Array.ConvertAll(line, place =>
        {
            var theta = Math.Asin(Math.Sqrt(3) / 2 * Math.Sin(place.Y * Radians));
            var (t2, t6) = (theta * theta, Math.Pow(theta, 6));
            var slope = A1 + (3 * A2 * t2) + (t6 * ((7 * A3) + (9 * A4 * t2)));
            return new Coordinate(
                2 / Math.Sqrt(3) * (place.X - shift) * Radians * Math.Cos(theta) / slope,
                theta * (A1 + (A2 * t2) + (t6 * (A3 + (A4 * t2))))
            );
        });
    }
}
