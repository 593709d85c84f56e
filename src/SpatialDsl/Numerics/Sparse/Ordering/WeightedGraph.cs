namespace SpatialDsl.Numerics.Sparse.Ordering;

/// <summary>A graph whose vertices and arcs count those of a finer graph. Null arc weights are all 1.</summary>
internal sealed class WeightedGraph(Graph graph, int[] weight, int[]? arcWeight)
{
    public Graph Graph => graph;

    public int[] Weight => weight;

    public static WeightedGraph Unit(Graph graph)
    {
        var ones = new int[graph.Size];
        Array.Fill(ones, 1);
        return new(graph, ones, null);
    }

    /// <summary>Contracts strongly joined pairs, and gives the coarse vertex of each vertex.</summary>
    public WeightedGraph Coarsen(Random random, out int[] coarseOf)
    {
        var mate = Match(random);
        coarseOf = new int[graph.Size];
        var size = 0;
        for (var v = 0; v < graph.Size; v++)
        {
            coarseOf[v] = mate[v] < v ? coarseOf[mate[v]] : size++;
        }

        var (start, coarseWeight, arcTo) = (new int[size + 1], new int[size], new int[size]);
        var adjacent = GC.AllocateUninitializedArray<int>(graph.Arcs);
        var strength = GC.AllocateUninitializedArray<int>(graph.Arcs);
        Array.Fill(arcTo, -1);
        var count = 0;
        for (var v = 0; v < graph.Size; v++)
        {
            // Both of a pair are read when its first is reached.
            var coarse = coarseOf[v];
            for (var member = v; mate[v] >= v && member >= 0; member = mate[member] > member ? mate[member] : -1)
            {
                coarseWeight[coarse] += weight[member];
                for (int p = graph.Start[member], end = graph.Start[member + 1], first = start[coarse]; p < end; p++)
                {
                    var other = coarseOf[graph.Adjacent[p]];
                    if (arcTo[other] >= first)
                    {
                        strength[arcTo[other]] += arcWeight?[p] ?? 1;
                    }
                    else if (other != coarse)
                    {
                        (adjacent[count], strength[count], arcTo[other]) = (other, arcWeight?[p] ?? 1, count++);
                    }
                }

                start[coarse + 1] = count;
            }
        }

        return new(new(start, adjacent), coarseWeight, strength);
    }

    /// <summary>In random order, each free vertex takes the free neighbour with most arcs per weight, or itself.</summary>
    private int[] Match(Random random)
    {
        var (mate, visits) = (new int[graph.Size], new int[graph.Size]);
        for (var v = 0; v < graph.Size; v++)
        {
            (mate[v], visits[v]) = (-1, v);
        }

        random.Shuffle(visits);
        foreach (var v in visits)
        {
            if (mate[v] >= 0)
            {
                continue;
            }

            var (best, bestArcs, bestWeight) = (v, 0L, 1L);
            for (int p = graph.Start[v], end = graph.Start[v + 1]; p < end; p++)
            {
                var other = graph.Adjacent[p];
                if (mate[other] < 0 && (arcWeight?[p] ?? 1) is var arcs && arcs * bestWeight > bestArcs * weight[other])
                {
                    (best, bestArcs, bestWeight) = (other, arcs, weight[other]);
                }
            }

            (mate[v], mate[best]) = (best, v);
        }

        return mate;
    }
}
