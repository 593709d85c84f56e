namespace SpatialDsl.Numerics.Sparse.Ordering;

/// <summary>Finds a small vertex separator that cuts a graph roughly in half.</summary>
internal static class SeparatorSearch
{
    private const int CoarsestSize = 100;

    /// <summary>The better of two kinds: breadth-first fronts suit lattices, and coarsening suits irregular maps.</summary>
    public static Bisection Find(Graph graph, Random random)
    {
        var unit = WeightedGraph.Unit(graph);
        return Better(BestFront(unit, random, tries: 2), Multilevel(unit, random));
    }

    private static Bisection Better(Bisection? a, Bisection b) => a?.Cost <= b.Cost ? a : b;

    /// <summary>Separates a coarser graph, and refines that separator on this one.</summary>
    private static Bisection Multilevel(WeightedGraph fine, Random random)
    {
        var size = fine.Graph.Size;
        if (size <= CoarsestSize || (fine.Coarsen(random, out var coarseOf) is var coarse && coarse.Graph.Size > 0.9 * size))
        {
            return BestFront(fine, random, tries: 4);
        }

        var side = Multilevel(coarse, random).Side;
        return new Bisection(fine, Array.ConvertAll(coarseOf, v => side[v])).Refine();
    }

    /// <summary>Each search starts where the one before ended, which is on the rim of the graph.</summary>
    private static Bisection BestFront(WeightedGraph graph, Random random, int tries)
    {
        Bisection? best = null;
        var start = 0;
        for (var attempt = 0; attempt < tries; attempt++)
        {
            if (attempt % 2 == 0)
            {
                start = BreadthFirst(graph.Graph, random.Next(graph.Graph.Size))[^1];
            }

            var visits = BreadthFirst(graph.Graph, start);
            best = Better(best, SplitAtHalf(graph, visits).Refine());
            start = visits[^1];
        }

        return best!;
    }

    /// <summary>Every vertex: when a component is exhausted, the search goes on in another.</summary>
    private static int[] BreadthFirst(Graph graph, int start)
    {
        var (visits, seen) = (new int[graph.Size], new bool[graph.Size]);
        (visits[0], seen[start]) = (start, true);
        for (int head = 0, count = 1, unseen = 0; count < graph.Size; head++)
        {
            if (head == count)
            {
                unseen = Array.IndexOf(seen, false, unseen);
                (visits[count++], seen[unseen]) = (unseen, true);
            }

            foreach (var other in graph.Neighbours(visits[head]))
            {
                if (!seen[other])
                {
                    (visits[count++], seen[other]) = (other, true);
                }
            }
        }

        return visits;
    }

    /// <summary>Side 0 takes vertices in order until it outweighs side 1; their other neighbours are the separator.</summary>
    private static Bisection SplitAtHalf(WeightedGraph graph, int[] visits)
    {
        var side = new byte[visits.Length];
        Array.Fill(side, (byte)1);
        var excess = graph.Weight.Sum();
        for (var k = 0; excess > 0; k++)
        {
            var v = visits[k];
            excess -= (side[v] == 1 ? 2 : 1) * graph.Weight[v];
            side[v] = 0;
            foreach (var other in graph.Graph.Neighbours(v))
            {
                if (side[other] == 1)
                {
                    side[other] = Bisection.Separator;
                    excess -= graph.Weight[other];
                }
            }
        }

        return new(graph, side);
    }
}
