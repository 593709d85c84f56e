using System.Globalization;
using System.Text;
using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;
using SpatialDsl.Data;
using SpatialDsl.IO;
using SpatialDsl.IO.Maps;

namespace SpatialDsl.Reports.Html.Maps;

/// <summary>A map's shapes, joined to the units by id, as SVG paths on a grid of whole numbers.</summary>
internal sealed class Outlines
{
    private const double GridSize = 2400;
    private const int MostCorners = 200_000;
    private readonly Envelope frame = new();
    private readonly double scale;
    private readonly int dotRadius;

    /// <summary>At least one of the units must have a shape.</summary>
    public Outlines(Map map, string[] units)
    {
        var shapeOf = Array.ConvertAll(units, new IdIndex(map.Ids).Find);
        var used = shapeOf.Where(shape => shape >= 0).ToHashSet();
        Projection = map.IsLongitudeLatitude
            ? Projection.Around(used.SelectMany(shape => map.Geometries[shape].Coordinates))
            : Projection.None;
        var shapes = Array.ConvertAll(map.Geometries, shape => Lines(shape).Select(Projection.Apply).ToArray());
        foreach (var shape in used)
        {
            frame.ExpandToInclude(Extent(shapes[shape]));
        }

        frame.ExpandBy(frame.MaxExtent > 0 ? frame.MaxExtent / 60 : 1);
        (scale, dotRadius) = (GridSize / frame.MaxExtent, (int)Math.Clamp(400 / Math.Sqrt(used.Count), 7, 30));

        // The other shapes only show where the data's units lie.
        int[] others =
        [
            .. Enumerable
                .Range(0, shapes.Length)
                .Where(shape =>
                    !used.Contains(shape) && Extent(shapes[shape]) is var box && frame.Intersects(box) && !box.Covers(frame)
                ),
        ];
        var simple = Simplify(used.Concat(others).ToDictionary(shape => shape, shape => shapes[shape]));
        Paths = Array.ConvertAll(shapeOf, shape => shape < 0 ? "" : Path(simple[shape]));
        Background = Array.ConvertAll(others, shape => Path(simple[shape]));
    }

    public Projection Projection { get; }

    /// <summary>For each unit, and empty for one without a shape.</summary>
    public string[] Paths { get; }

    /// <summary>The shapes in view that belong to no unit.</summary>
    public string[] Background { get; }

    public double Width => Math.Ceiling(frame.Width * scale);

    public double Height => Math.Ceiling(frame.Height * scale);

    private static IEnumerable<Coordinate[]> Lines(Geometry shape) =>
        shape switch
        {
            Polygon polygon => polygon.Holes.Prepend(polygon.Shell).Select(ring => ring.Coordinates),
            GeometryCollection => Shapes.Parts(shape).SelectMany(Lines),
            _ => [shape.Coordinates],
        };

    private static Envelope Extent(Coordinate[][] lines) => new(lines.SelectMany(line => line));

    /// <summary>Drops what a screen cannot show, and more while the page would be too large. What vanishes is kept as a point.</summary>
    private Dictionary<int, Coordinate[][]> Simplify(Dictionary<int, Coordinate[][]> shapes)
    {
        for (var tolerance = 1.0; ; tolerance *= 1.5)
        {
            Coordinate[][] Simpler(Coordinate[][] lines) =>
                lines
                    .Select(line => line.Length == 1 ? line : DouglasPeuckerLineSimplifier.Simplify(line, tolerance / scale))
                    .Where(line => line.Length is 1 or > 3)
                    .DefaultIfEmpty([lines[0][0]])
                    .ToArray();
            shapes = shapes.ToDictionary(shape => shape.Key, shape => Simpler(shape.Value));
            if (tolerance > 5 || shapes.Values.Sum(lines => lines.Sum(line => line.Length)) <= MostCorners)
            {
                return shapes;
            }
        }
    }

    private string Path(Coordinate[][] lines)
    {
        var (path, invariant) = (new StringBuilder(), CultureInfo.InvariantCulture);
        foreach (var line in lines)
        {
            var corners = Array.ConvertAll(line, at =>
                (X: (long)Math.Round((at.X - frame.MinX) * scale), Y: (long)Math.Round((frame.MaxY - at.Y) * scale))
            );
            if (corners is [var (x, y)])
            {
                path.Append(invariant, $"M{x - dotRadius} {y}a1 1 0 0 0 {2 * dotRadius} 0a1 1 0 0 0 {-2 * dotRadius} 0z");
                continue;
            }

            path.Append(invariant, $"M{corners[0].X} {corners[0].Y}l");
            for (var k = 1; k < corners.Length - 1; k++)
            {
                path.Append(invariant, $" {corners[k].X - corners[k - 1].X} {corners[k].Y - corners[k - 1].Y}");
            }

            path.Append('z');
        }

        return path.Replace(" -", "-").ToString();
    }
}
