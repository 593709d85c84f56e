namespace SpatialDsl.Numerics.Sparse.Ordering;

/// <summary>The greedy ordering: always eliminate the vertex that seems to add the least fill for its weight.</summary>
internal static class MinimumFill
{
    private const int Resolution = 8;

    /// <summary>With stages, every vertex of a higher stage is eliminated before any of a lower one. Hubs go last.</summary>
    public static int[] Order(Graph graph, int[]? stages = null)
    {
        // Keeping a hub's links up to date would take quadratic time.
        var (stage, sortKey, byStage) = (new int[graph.Size], new long[graph.Size], new int[graph.Size]);
        var hubDegree = 10 * Math.Sqrt(graph.Size);
        for (var v = 0; v < graph.Size; v++)
        {
            stage[v] = graph.Neighbours(v).Length > hubDegree ? -1 : stages?[v] ?? 0;
            (sortKey[v], byStage[v]) = (v - ((long)stage[v] << 32), v);
        }

        Array.Sort(sortKey, byStage);
        var quotient = new QuotientGraph(graph, stage);
        var queue = new BucketQueue(graph.Size, Resolution * graph.Size);
        var order = new int[graph.Size];
        var done = 0;
        while (done < graph.Size && stage[byStage[done]] is >= 0 and var current)
        {
            for (var k = done; k < graph.Size && stage[byStage[k]] == current; k++)
            {
                if (quotient[byStage[k]].Weight > 0)
                {
                    queue.Set(byStage[k], Score(quotient[byStage[k]], 0));
                }
            }

            while (queue.Count > 0)
            {
                var pivot = queue.First;
                queue.Remove(pivot);
                foreach (var v in quotient.Eliminate(pivot, graph.Size - done, out var cliqueWeight))
                {
                    if (quotient[v].Weight == 0)
                    {
                        queue.Remove(v);
                    }
                    else if (stage[v] == current)
                    {
                        queue.Set(v, Score(quotient[v], cliqueWeight - quotient[v].Weight));
                    }
                }

                for (var v = pivot; v >= 0; v = quotient[v].NextMerged)
                {
                    order[done++] = v;
                }
            }
        }

        byStage.AsSpan(done).CopyTo(order.AsSpan(done));
        return order;
    }

    /// <summary>
    /// Of d neighbours, c are already joined in the newest clique, so about (d² − c²)/2 edges are missing.
    /// The square root keeps the keys within the queue's range.
    /// </summary>
    private static int Score(in QuotientVertex vertex, double joined) =>
        (int)(Resolution * Math.Sqrt((vertex.Degree - joined) * (vertex.Degree + joined) / vertex.Weight));
}
