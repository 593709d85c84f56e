using SpatialDsl.Numerics.Sparse.Ordering;

namespace SpatialDsl.Numerics.Sparse;

/// <summary>Gathers columns into supernodes, storing some zeros where that makes the factorisation quicker.</summary>
internal static class Amalgamation
{
    /// <summary>The supernodes in postorder, and the original index of each column. Each vertex stands for a group.</summary>
    public static (Supernode[] Nodes, int[] Order) Build(EliminationTree tree, int groupSize)
    {
        var (owner, width) = Merge(tree, groupSize);
        var size = owner.Length;
        var (number, parent) = (new int[size], new int[size]);
        var count = 0;
        for (var k = 0; k < size; k++)
        {
            number[k] = owner[k] == k ? count++ : -1;
        }

        for (var k = 0; k < size; k++)
        {
            if (owner[k] == k)
            {
                parent[number[k]] = tree.Parent[k] < 0 ? -1 : number[owner[tree.Parent[k]]];
            }
        }

        var position = Permutations.PostorderPositions(parent.AsSpan(0, count));
        var nodes = new Supernode[count];
        for (var k = 0; k < size; k++)
        {
            if (owner[k] == k)
            {
                nodes[position[number[k]]] = new()
                {
                    Width = width[k],
                    Border = (tree.Counts[k] - 1) * groupSize,
                    Parent = parent[number[k]] < 0 ? -1 : position[parent[number[k]]],
                    FirstChild = -1,
                    NextSibling = -1,
                };
            }
        }

        var next = Link(nodes);
        var order = new int[size * groupSize];
        for (var k = 0; k < size; k++)
        {
            for (var member = 0; member < groupSize; member++)
            {
                order[next[position[number[owner[k]]]]++] = tree.Order[k] * groupSize + member;
            }
        }

        return (nodes, order);
    }

    /// <summary>For each column, the last column of its supernode; and for those last columns, the supernode's width.</summary>
    private static (int[] Owner, int[] Width) Merge(EliminationTree tree, int groupSize)
    {
        var (parent, counts) = (tree.Parent, tree.Counts);
        var (owner, width) = (new int[parent.Length], new int[parent.Length]);

        // First the chains that add no zeros, so that the costs below are those of whole supernodes.
        var continued = new bool[parent.Length];
        for (var k = parent.Length - 1; k >= 0; k--)
        {
            owner[k] = k;
            if (parent[k] >= 0 && !continued[parent[k]] && counts[k] == counts[parent[k]] + 1)
            {
                (owner[k], continued[parent[k]]) = (owner[parent[k]], true);
            }

            width[owner[k]] += groupSize;
        }

        // A merge must pay for the zeros that the child already has as well, or long chains would swallow each other.
        var wasted = new double[parent.Length];
        for (var k = 0; k < parent.Length; k++)
        {
            if (owner[k] == k && parent[k] >= 0)
            {
                var above = owner[parent[k]];
                var (border, borderAbove) = ((counts[k] - 1) * groupSize, (counts[above] - 1) * groupSize);
                var apart = Supernode.WorkOf(width[k], border) + Supernode.WorkOf(width[above], borderAbove);
                var waste = wasted[k] + Supernode.WorkOf(width[k] + width[above], borderAbove) - apart;
                if (waste <= Supernode.OverheadOf(border))
                {
                    owner[k] = above;
                    width[above] += width[k];
                    wasted[above] += waste;
                }
            }
        }

        for (var k = parent.Length - 1; k >= 0; k--)
        {
            owner[k] = owner[owner[k]];
        }

        return (owner, width);
    }

    /// <summary>Fills in the child links and first columns, and returns the latter.</summary>
    private static int[] Link(Supernode[] nodes)
    {
        var first = new int[nodes.Length];
        for (int s = 0, column = 0; s < nodes.Length; column += nodes[s++].Width)
        {
            ref var node = ref nodes[s];
            first[s] = node.First = column;
            if (node.Parent >= 0)
            {
                (node.NextSibling, nodes[node.Parent].FirstChild) = (nodes[node.Parent].FirstChild, s);
            }
        }

        return first;
    }
}
