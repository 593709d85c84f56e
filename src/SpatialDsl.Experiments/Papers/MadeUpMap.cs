using SpatialDsl.Experiments.Drawing;
using SpatialDsl.Numerics;

namespace SpatialDsl.Experiments.Papers;

/// <summary>Stands in for the French maps, which are not public: places scattered over a square, the same in every run.</summary>
internal sealed class MadeUpMap
{
    private readonly (double X, double Y)[] places;

    public MadeUpMap(int units)
    {
        var random = new RandomStream(0, 0);
        places = [.. Enumerable.Range(0, units).Select(_ => (random.Uniform(), random.Uniform()))];
    }

    private IEnumerable<int> Units => Enumerable.Range(0, places.Length);

    public Weights Nearest(int count) => Build(Units.SelectMany(i => Around(i).Skip(1).Take(count).Select(j => (i, j, 1.0))));

    /// <summary>Inverse distances, cut off where that share of the pairs is linked.</summary>
    public Weights InverseDistance(double density)
    {
        var pairs = Units.SelectMany(i => Units.Where(j => j != i).Select(j => (i, j, Weight: 1 / Distance(i, j)))).ToList();
        var least = pairs.Select(pair => pair.Weight).OrderDescending().ElementAt((int)(density * pairs.Count));
        return Build(pairs.Where(pair => pair.Weight >= least));
    }

    /// <summary>So many units, ascending, in clusters of a size. Every unit keeps one of its nearest few outside them.</summary>
    public int[] Clusters(int count, int size, int nearest)
    {
        var (random, chosen) = (new RandomStream(0, size), new HashSet<int>());
        int[][] neighbours = [.. Units.Select(i => Around(i).Skip(1).Take(nearest).ToArray())];
        while (chosen.Count < count)
        {
            HashSet<int> more = [.. chosen, .. Around(random.Index(places.Length)).Take(size)];
            if (more.Count == chosen.Count + size && !neighbours.Any(more.IsSupersetOf))
            {
                chosen = more;
            }
        }

        return [.. chosen.Order()];
    }

    private static string Id(int unit) => Say.Text($"{unit + 1}");

    /// <summary>The unit itself, and then the others by distance.</summary>
    private IEnumerable<int> Around(int unit) => Units.OrderBy(other => Distance(unit, other));

    private double Distance(int i, int j)
    {
        var (across, up) = (places[i].X - places[j].X, places[i].Y - places[j].Y);
        return Math.Sqrt((across * across) + (up * up));
    }

    private Weights Build(IEnumerable<(int From, int To, double Weight)> links) =>
        Weights.FromLinks(Units.Select(Id), links.Select(link => new Link(Id(link.From), Id(link.To), link.Weight)));
}
