namespace SpatialDsl.Numerics.Sparse.Ordering;

/// <summary>Chooses the order of elimination: greedy, or by nested dissection where that predicts fewer flops.</summary>
internal static class FillReducingOrder
{
    // Dissection wins only on large sparse maps, and its time, in proportion to the arcs, must be repaid by the factorisations.
    private const double SmallestDissectedFlops = 1e8;
    private const double SmallestDissectedFlopsPerArc = 250;

    public static EliminationTree Choose(Graph graph)
    {
        var greedy = new EliminationTree(graph, MinimumFill.Order(graph));
        var fillsLittle = greedy.Entries < graph.Arcs;
        if (fillsLittle || greedy.Flops < Math.Max(SmallestDissectedFlops, SmallestDissectedFlopsPerArc * graph.Arcs))
        {
            return greedy;
        }

        var dissected = new EliminationTree(graph, NestedDissection.Order(graph));
        return dissected.Flops < greedy.Flops ? dissected : greedy;
    }
}
