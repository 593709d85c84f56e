using NetTopologySuite.Geometries;
using NetTopologySuite.Index.HPRtree;
using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.IO.Geography;

/// <summary>Finds the polygons that meet. It compares segments, so neighbours need not have a vertex in common.</summary>
internal sealed class Contiguity(bool rook, double gap)
{
    private const double UsualSnap = 1e-5;
    private const double Rounding = 1e-14;

    // Two corners that overlap by the gap run beside each other for about twice that, and share no side.
    private const double ShortestSideInGaps = 4;

    // A stretch of a real map comes near about ten others. Where polygons are piled up, the work grows as their square.
    private const int MostMeetingsEach = 100;
    private const int SpareMeetings = 10_000_000;

    private readonly List<Segment> own = [];
    private readonly List<Segment> others = [];

    public static SparseMatrix Links(Map map, bool rook, double? snap)
    {
        if (Array.FindIndex(map.Geometries, shape => shape.Dimension != Dimension.Surface) is >= 0 and var point)
        {
            throw Say.BadInput(
                $"Unit '{map.Ids[point]}' in {map.Source} is a point, and queen and rook need polygons. Use distances, as in {map.Source},knn=4."
            );
        }

        if (snap is { } given && !(given >= 0 && double.IsFinite(given)))
        {
            throw Say.BadInput($"The snap distance cannot be {snap}. Give a number from 0 up, in the unit of the coordinates.");
        }

        var boxes = Array.ConvertAll(map.Geometries, shape => shape.EnvelopeInternal);
        var noise = Rounding * boxes.Max(box => Math.Max(Math.Max(-box.MinX, box.MaxX), Math.Max(-box.MinY, box.MaxY)));
        var gap = snap ?? UsualSnap * boxes.Select(box => box.Diameter).Order().ElementAt(boxes.Length / 2);
        return new Contiguity(rook, Math.Max(gap, noise)).Find(map);
    }

    private SparseMatrix Find(Map map)
    {
        var stretches = map.Geometries.Select((shape, unit) => Stretch.Of(shape, unit).ToArray()).ToArray();
        var (index, meetingsLeft) = (new HPRtree<Stretch>(), (long)SpareMeetings);
        foreach (var stretch in stretches.SelectMany(each => each))
        {
            index.Insert(stretch.Box, stretch);
            meetingsLeft += MostMeetingsEach;
        }

        var (links, shared, reach) = (new List<(int, int, double)>(), new Dictionary<int, double>(), new Envelope());
        for (var unit = 0; unit < stretches.Length; unit++)
        {
            shared.Clear();
            foreach (var stretch in stretches[unit])
            {
                reach.Init(stretch.Box);
                reach.ExpandBy(gap);
                var near = index.Query(reach);
                if ((meetingsLeft -= near.Count) < 0)
                {
                    throw Say.BadInput(
                        $"Too many polygons of {map.Source} lie on or near each other, as around '{map.Ids[unit]}'. Use a smaller snap distance, or a layer without overlaps."
                    );
                }

                foreach (var other in near)
                {
                    if (other.Unit > unit && shared.GetValueOrDefault(other.Unit) is var length && !IsEnough(length))
                    {
                        shared[other.Unit] = length + Contact(stretch, other);
                    }
                }
            }

            foreach (var (other, length) in shared)
            {
                links.AddRange(IsEnough(length) ? [(unit, other, 1), (other, unit, 1)] : []);
            }
        }

        return SparseMatrix.FromEntries(stretches.Length, stretches.Length, links);
    }

    private bool IsEnough(double sharedLength) => sharedLength > ShortestSideInGaps * gap;

    /// <summary>The length that two stretches share, or infinity if they settle that their units are neighbours.</summary>
    private double Contact(Stretch stretch, Stretch other)
    {
        stretch.Collect(other.Box, gap, own);
        other.Collect(stretch.Box, gap, others);
        var length = 0.0;
        foreach (var a in own)
        {
            foreach (var b in others)
            {
                if (!a.IsNear(b, gap))
                {
                    continue;
                }

                // Boundaries that cross, and not just at their ends, enclose an overlap, which is more than a corner.
                var touches = a.Touches(b, gap);
                if (touches ? !rook : a.Crosses(b))
                {
                    return double.PositiveInfinity;
                }

                length += touches ? a.SharedLength(b, gap) : 0;
            }
        }

        return length;
    }
}
