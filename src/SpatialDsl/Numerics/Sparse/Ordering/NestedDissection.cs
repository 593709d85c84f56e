namespace SpatialDsl.Numerics.Sparse.Ordering;

/// <summary>
/// Cuts the graph in two, again and again, and eliminates each separator after the parts that it separates. On planar
/// maps, where separators have O(√N) vertices, the factorisation then takes O(N^1.5) operations.
/// </summary>
internal static class NestedDissection
{
    private const int LeafSize = 400;
    private const int SmallestSharedArcs = 50_000;
    private const int LeafStage = 64;

    public static int[] Order(Graph graph)
    {
        var stages = new int[graph.Size];
        Array.Fill(stages, LeafStage);
        Dissect(graph, [.. Enumerable.Range(0, graph.Size)], 0, stages);
        return MinimumFill.Order(graph, stages);
    }

    /// <summary>Sets the stage of each separator's vertices to its depth.</summary>
    private static void Dissect(Graph graph, int[] original, int depth, int[] stages)
    {
        if (graph.Size <= LeafSize || depth == LeafStage)
        {
            return;
        }

        // A generator for each part keeps the order the same however the threads run.
        var side = SeparatorSearch.Find(graph, new Random(original[0] + depth)).Side;
        if (Array.IndexOf(side, (byte)0) < 0 || Array.IndexOf(side, (byte)1) < 0)
        {
            return;
        }

        List<int>[] parts =
        [
            [],
            [],
            [],
        ];
        var renumbered = new int[graph.Size];
        for (var v = 0; v < graph.Size; v++)
        {
            renumbered[v] = parts[side[v]].Count;
            parts[side[v]].Add(v);
        }

        parts[Bisection.Separator].ForEach(v => stages[original[v]] = depth);
        if (graph.Arcs >= SmallestSharedArcs)
        {
            Parallel.For(0, 2, DissectSide);
        }
        else
        {
            DissectSide(0);
            DissectSide(1);
        }

        void DissectSide(int which)
        {
            var part = parts[which];
            Dissect(Subgraph(graph, part, side, renumbered), [.. part.Select(v => original[v])], depth + 1, stages);
        }
    }

    private static Graph Subgraph(Graph graph, List<int> vertices, byte[] side, int[] renumbered)
    {
        var start = new int[vertices.Count + 1];
        var adjacent = GC.AllocateUninitializedArray<int>(vertices.Sum(v => graph.Neighbours(v).Length));
        var count = 0;
        foreach (var v in vertices)
        {
            foreach (var other in graph.Neighbours(v))
            {
                if (side[other] != Bisection.Separator)
                {
                    adjacent[count++] = renumbered[other];
                }
            }

            start[renumbered[v] + 1] = count;
        }

        return new(start, adjacent);
    }
}
