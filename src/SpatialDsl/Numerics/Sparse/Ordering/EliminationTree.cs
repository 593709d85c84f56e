namespace SpatialDsl.Numerics.Sparse.Ordering;

/// <summary>
/// What an order of elimination implies for L, in time nearly linear in the size of the graph. Columns are numbered in
/// a postorder of the tree, which has the same fill as the order given.
/// </summary>
internal sealed class EliminationTree
{
    public EliminationTree(Graph graph, int[] order)
    {
        var parent = FindParents(graph, order);
        var moved = Permutations.PostorderPositions(parent);
        (Order, Parent) = (new int[order.Length], new int[order.Length]);
        for (var k = 0; k < order.Length; k++)
        {
            Order[moved[k]] = order[k];
            Parent[moved[k]] = parent[k] < 0 ? -1 : moved[parent[k]];
        }

        Counts = CountColumns(graph);
        foreach (var count in Counts)
        {
            Entries += count;
            Flops += (double)count * count;
        }
    }

    /// <summary>The vertex that each column eliminates.</summary>
    public int[] Order { get; }

    /// <summary>The row of each column's first entry below the diagonal, or −1.</summary>
    public int[] Parent { get; }

    /// <summary>The entries in each column, with the diagonal.</summary>
    public int[] Counts { get; }

    public long Entries { get; }

    public double Flops { get; }

    /// <summary>Column k adopts the root of every subtree so far that holds one of its neighbours.</summary>
    private static int[] FindParents(Graph graph, int[] order)
    {
        var position = Permutations.Invert(order);
        var (parent, towardRoot) = (new int[order.Length], new int[order.Length]);
        for (var k = 0; k < order.Length; k++)
        {
            (parent[k], towardRoot[k]) = (-1, k);
            foreach (var neighbour in graph.Neighbours(order[k]))
            {
                if (position[neighbour] < k && Root(towardRoot, position[neighbour]) is var root && root != k)
                {
                    parent[root] = towardRoot[root] = k;
                }
            }
        }

        return parent;
    }

    private static int Root(int[] towardRoot, int node)
    {
        while (towardRoot[node] != node)
        {
            node = towardRoot[node] = towardRoot[towardRoot[node]];
        }

        return node;
    }

    /// <summary>
    /// Row i of L is the union of the tree paths from i's earlier neighbours up to i. Put +1 on each such neighbour, −1
    /// where its path meets the previous one's, and −1 above i: the sum over a subtree then counts the rows through its root.
    /// </summary>
    private int[] CountColumns(Graph graph)
    {
        var position = Permutations.Invert(Order);
        var (counts, previous, towardRoot) = (new int[Order.Length], new int[Order.Length], new int[Order.Length]);
        for (var k = 0; k < Order.Length; k++)
        {
            (previous[k], towardRoot[k]) = (-1, k);
        }

        for (var k = 0; k < Order.Length; k++)
        {
            foreach (var neighbour in graph.Neighbours(Order[k]))
            {
                if (position[neighbour] is var row && row > k)
                {
                    counts[k]++;
                    if (previous[row] >= 0)
                    {
                        counts[Root(towardRoot, previous[row])]--;
                    }

                    previous[row] = k;
                }
            }

            // A row with no earlier neighbour is its diagonal alone.
            counts[k] += previous[k] < 0 ? 1 : 0;
            if (Parent[k] >= 0)
            {
                counts[Parent[k]] += counts[k] - 1;
                towardRoot[k] = Parent[k];
            }
        }

        return counts;
    }
}
