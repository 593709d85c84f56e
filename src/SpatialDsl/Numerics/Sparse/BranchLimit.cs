namespace SpatialDsl.Numerics.Sparse;

/// <summary>
/// The cost above which a subtree is too large to be one thread's. A lower limit balances the branches better, but leaves
/// more to the trunk, where threads gain less.
/// </summary>
internal static class BranchLimit
{
    private const double SmallestSharedFront = 1e6;

    /// <summary>Moves the costliest subtree's root to the trunk, one at a time, and keeps the quickest arrangement.</summary>
    public static double Choose(Supernode[] nodes, double[] subtreeCost, double total, int threads)
    {
        var subtrees = new PriorityQueue<int, double>();
        for (var s = 0; s < nodes.Length; s++)
        {
            if (nodes[s].Parent < 0)
            {
                subtrees.Enqueue(s, -subtreeCost[s]);
            }
        }

        var (limit, bestTime, trunkTime) = (0.0, double.MaxValue, 0.0);
        while (subtrees.Count > 0 && trunkTime + total / threads < bestTime)
        {
            var time = trunkTime + Math.Max(total / threads, LongestQueue(subtrees, threads));
            var root = subtrees.Dequeue();
            if (time < bestTime)
            {
                (limit, bestTime) = (subtreeCost[root], time);
            }

            var cost = nodes[root].Cost;
            total -= cost;
            trunkTime += cost < SmallestSharedFront ? cost : cost / Math.Sqrt(threads);
            for (var child = nodes[root].FirstChild; child >= 0; child = nodes[child].NextSibling)
            {
                subtrees.Enqueue(child, -subtreeCost[child]);
            }
        }

        return subtrees.Count == 0 && trunkTime < bestTime ? 0 : limit;
    }

    /// <summary>Deals out the costliest few subtrees, each to the thread with least to do. The rest only fill gaps.</summary>
    private static double LongestQueue(PriorityQueue<int, double> subtrees, int threads)
    {
        Span<double> load = stackalloc double[threads];
        Span<(int Root, double Priority)> dealt = stackalloc (int, double)[Math.Min(subtrees.Count, 3 * threads)];
        foreach (ref var subtree in dealt)
        {
            subtrees.TryDequeue(out subtree.Root, out subtree.Priority);
            load[0] -= subtree.Priority;
            load.Sort();
        }

        foreach (var (root, priority) in dealt)
        {
            subtrees.Enqueue(root, priority);
        }

        return load[^1];
    }
}
