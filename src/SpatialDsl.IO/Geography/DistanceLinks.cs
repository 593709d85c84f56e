using SpatialDsl.Numerics.Sparse;
using SpatialDsl.Spatial;

namespace SpatialDsl.IO.Geography;

/// <summary>Links the units of a map by the distance between their centroids.</summary>
internal sealed class DistanceLinks
{
    /// <summary>Distances that agree to this share are equal: on a regular grid they differ only by rounding.</summary>
    public const double Slack = 1e-9;

    private const int MostTied = 1_000;

    private readonly Map map;
    private readonly double power;
    private readonly Site[] places;
    private readonly SiteTree tree;
    private readonly List<int> found = [];

    public DistanceLinks(Map map, double power)
    {
        (this.map, this.power) = (map, InverseDistances.Checked(power));
        places = Array.ConvertAll(map.Geometries, shape => map.IsLongitudeLatitude ? Site.OnGlobe(shape) : Site.InPlane(shape));
        tree = new(places);
    }

    public List<string> Warnings { get; } = [];

    public static int CheckedCount(int count, int units, string source) =>
        count >= 1 && count < units
            ? count
            : throw Say.BadInput(
                $"The {Say.Count(units, "unit")} of {source} cannot have {count} nearest neighbours each. Give at least 1, and fewer than the units."
            );

    public static double CheckedBand(double distance) =>
        distance > 0 ? distance : throw Say.BadInput($"A distance band cannot be {distance}. Give a distance above 0.");

    public static string Ties(List<string> tied, int count, string source) =>
        Say.Text(
            $"{Say.Count(tied.Count, "unit")} in {source} had a tie for neighbour {count}, which went to the first id: {Say.List(tied)}."
        );

    public SparseMatrix Nearest(int count)
    {
        CheckedCount(count, places.Length, map.Source);
        LinkLimits.Require(
            (long)count * places.Length,
            Say.Text($"{map.Source} with {count:N0} nearest neighbours"),
            "Use fewer."
        );
        var (scratch, tied) = (new PriorityQueue<int, double>(), new List<string>());
        var matrix = Assemble(count * places.Length, unit =>
        {
            var reach = tree.Reach(places[unit], count + 1, scratch);
            Find(unit, reach * (1 + (2 * Slack)));
            if (found.Count > count)
            {
                tied.Add(map.Ids[unit]);
                BreakTie(unit, count, reach * (1 - (2 * Slack)));
            }
        });
        if (tied.Count > 0)
        {
            Warnings.Add(Ties(tied, count, map.Source));
        }

        return matrix;
    }

    public SparseMatrix Within(double distance)
    {
        CheckedBand(distance);
        var radius = (map.IsLongitudeLatitude ? Site.ChordOf(distance) : distance) * (1 + Slack);
        var isAll = double.IsInfinity(radius);
        var links = isAll ? places.Length * (places.Length - 1L) : 0;
        for (var unit = 0; !isAll && unit < places.Length && links <= LinkLimits.MostLinks; unit++)
        {
            tree.Within(places[unit], radius * radius, found);
            links += found.Count - 1;
        }

        var what = double.IsInfinity(distance)
            ? $"{map.Source} with every pair linked"
            : Say.Text($"{map.Source} with a band of {distance}");
        LinkLimits.Require(links, what, "Use a narrower band, or the nearest neighbours.");
        return Assemble((int)links, unit => Find(unit, radius * radius));
    }

    private void Find(int unit, double squared)
    {
        tree.Within(places[unit], squared, found);
        found.Remove(unit);
    }

    /// <summary>Keeps those that are clearly nearer, and then the first of the rest. Units are numbered in the order of their ids.</summary>
    private void BreakTie(int unit, int count, double clearlyNearer)
    {
        if (found.Count > count + MostTied)
        {
            throw Say.BadInput(
                $"More than {MostTied:N0} units in {map.Source} are equally near to '{map.Ids[unit]}'. Check for a stand-in place such as (0, 0)."
            );
        }

        int Rank(int other) => places[unit].SquaredDistance(places[other]) < clearlyNearer ? other - places.Length : other;
        found.Sort((a, b) => Rank(a) - Rank(b));
        found.RemoveRange(count, found.Count - count);
    }

    private SparseMatrix Assemble(int links, Action<int> findNeighbours)
    {
        var (start, columns, values) = (new int[places.Length + 1], new int[links], new double[links]);
        for (var (unit, at) = (0, 0); unit < places.Length; start[++unit] = at)
        {
            findNeighbours(unit);
            found.Sort();
            foreach (var other in found)
            {
                (columns[at], values[at]) = (other, power == 0 ? 1 : Weight(unit, other));
                at++;
            }
        }

        return new(places.Length, places.Length, start, columns, values);
    }

    private double Weight(int unit, int other)
    {
        var straight = Math.Sqrt(places[unit].SquaredDistance(places[other]));
        var distance = map.IsLongitudeLatitude ? Site.ArcOf(straight) : straight;
        return InverseDistances.Weight(distance, power)
            ?? throw InverseDistances.Unusable($"In {map.Source}", map.Ids[unit], map.Ids[other], distance);
    }
}
