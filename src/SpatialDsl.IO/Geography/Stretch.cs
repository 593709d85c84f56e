using NetTopologySuite.Geometries;
using SpatialDsl.IO.Maps;

namespace SpatialDsl.IO.Geography;

/// <summary>A few segments in a row of one unit's boundary. Indexing these, not polygons, keeps a long coast from meeting everything.</summary>
internal sealed class Stretch
{
    private const int MostSegments = 16;
    private readonly CoordinateSequence ring;
    private readonly int first;

    private Stretch(int unit, CoordinateSequence ring, int first)
    {
        (Unit, this.ring, this.first, Count) = (unit, ring, first, Math.Min(MostSegments, ring.Count - 1 - first));
        for (var i = first; i <= first + Count; i++)
        {
            Box.ExpandToInclude(ring.GetX(i), ring.GetY(i));
        }
    }

    public int Unit { get; }

    public int Count { get; }

    public Envelope Box { get; } = new();

    public static IEnumerable<Stretch> Of(Geometry shape, int unit)
    {
        foreach (var polygon in Shapes.Parts(shape).OfType<Polygon>())
        {
            foreach (var ring in polygon.Holes.Prepend(polygon.Shell))
            {
                for (var first = 0; first < ring.NumPoints - 1; first += MostSegments)
                {
                    yield return new(unit, ring.CoordinateSequence, first);
                }
            }
        }
    }

    /// <summary>Fills a list with the segments that come near a box.</summary>
    public void Collect(Envelope box, double gap, List<Segment> segments)
    {
        segments.Clear();
        for (var i = first; i < first + Count; i++)
        {
            var segment = new Segment(ring.GetX(i), ring.GetY(i), ring.GetX(i + 1), ring.GetY(i + 1));
            if (segment.IsNear(box, gap))
            {
                segments.Add(segment);
            }
        }
    }
}
