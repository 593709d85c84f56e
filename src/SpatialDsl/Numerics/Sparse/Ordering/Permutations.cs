namespace SpatialDsl.Numerics.Sparse.Ordering;

/// <summary>An order lists items first to last; its inverse gives each item's position.</summary>
internal static class Permutations
{
    public static int[] Invert(int[] order)
    {
        var position = new int[order.Length];
        for (var k = 0; k < order.Length; k++)
        {
            position[order[k]] = k;
        }

        return position;
    }

    /// <summary>Each node's position in a postorder of a forest whose parents follow their children (−1 at a root).</summary>
    public static int[] PostorderPositions(ReadOnlySpan<int> parent)
    {
        var descendants = new int[parent.Length];
        for (var node = 0; node < parent.Length; node++)
        {
            if (parent[node] >= 0)
            {
                descendants[parent[node]] += descendants[node] + 1;
            }
        }

        // From the top down, each subtree takes the last free places under its parent.
        var (position, free) = (new int[parent.Length], new int[parent.Length]);
        var freeForRoots = parent.Length;
        for (var node = parent.Length - 1; node >= 0; node--)
        {
            ref var end = ref parent[node] < 0 ? ref freeForRoots : ref free[parent[node]];
            free[node] = position[node] = end - 1;
            end -= descendants[node] + 1;
        }

        return position;
    }
}
