using SpatialDsl.Numerics.Sparse.Ordering;

namespace SpatialDsl.Numerics.Sparse;

/// <summary>Where everything goes: the rows of each supernode, their places in its parent, and the entries of A.</summary>
internal sealed class FrontIndex
{
    public FrontIndex(SparseMatrix pattern, Supernode[] nodes, int[] order, int groupSize)
    {
        var rowCount = nodes.Length == 0 ? 0 : nodes[^1].RowStart + nodes[^1].Height;
        (Rows, PlaceInParent) = (new int[rowCount], new int[rowCount]);
        Position = Permutations.Invert(order);
        (EntryStart, Diagonal) = (new int[order.Length + 1], new int[order.Length]);
        Entries = GC.AllocateUninitializedArray<Entry>((pattern.Count - order.Length) / 2 + order.Length);
        var (seenBy, place) = (new int[order.Length], new int[order.Length]);
        foreach (ref readonly var node in nodes.AsSpan())
        {
            var rows = Rows.AsSpan(node.RowStart, node.Height);
            CollectRows(pattern, nodes, node, order, groupSize, seenBy);
            for (var i = 0; i < rows.Length; i++)
            {
                place[rows[i]] = i;
            }

            for (var child = node.FirstChild; child >= 0; child = nodes[child].NextSibling)
            {
                var end = nodes[child].RowStart + nodes[child].Height;
                for (var p = end - nodes[child].Border; p < end; p++)
                {
                    PlaceInParent[p] = place[Rows[p]];
                }
            }

            for (var k = node.First; k < node.First + node.Width; k++)
            {
                PlaceEntries(pattern, order[k], k, place);
            }
        }
    }

    /// <summary>The column of L that eliminates each original index.</summary>
    public int[] Position { get; }

    /// <summary>The rows of each supernode, ascending.</summary>
    public int[] Rows { get; }

    /// <summary>Aligned with <see cref="Rows"/>: where each border row is among the parent's rows.</summary>
    public int[] PlaceInParent { get; }

    /// <summary>Where each column's <see cref="Entries"/> start.</summary>
    public int[] EntryStart { get; }

    /// <summary>The lower triangle of the permuted A, by columns.</summary>
    public Entry[] Entries { get; }

    /// <summary>Where each column's diagonal is among the values of A.</summary>
    public int[] Diagonal { get; }

    /// <summary>The border is the union of the children's borders and of A's entries, beyond the supernode itself.</summary>
    private void CollectRows(SparseMatrix pattern, Supernode[] nodes, in Supernode node, int[] order, int groupSize, int[] seenBy)
    {
        var rows = Rows.AsSpan(node.RowStart, node.Height);
        var (end, count) = (node.First + node.Width, node.Width);
        for (var child = node.FirstChild; child >= 0; child = nodes[child].NextSibling)
        {
            foreach (var row in Rows.AsSpan(nodes[child].RowStart + nodes[child].Width, nodes[child].Border))
            {
                if (row >= end && seenBy[row] != end)
                {
                    (seenBy[row], rows[count++]) = (end, row);
                }
            }
        }

        for (var k = node.First; k < end; k++)
        {
            rows[k - node.First] = k;
            foreach (var column in count < rows.Length ? pattern.ColumnsOf(order[k]) : [])
            {
                if (Position[column] is var found && found >= end && seenBy[found] != end)
                {
                    var first = found - found % groupSize;
                    for (var row = first; row < first + groupSize; row++)
                    {
                        (seenBy[row], rows[count++]) = (end, row);
                    }
                }
            }
        }

        rows[node.Width..].Sort();
    }

    private void PlaceEntries(SparseMatrix pattern, int original, int k, int[] place)
    {
        var (count, columns, position, entries) = (EntryStart[k], pattern.ColumnIndex, Position, Entries);
        for (int p = pattern.RowStart[original], end = pattern.RowStart[original + 1]; p < end; p++)
        {
            if (position[columns[p]] is var row && row >= k)
            {
                entries[count++] = new(p, place[row]);
            }
        }

        EntryStart[k + 1] = count;
        Diagonal[k] = pattern.Find(original, original);
    }

    /// <summary>An entry's position among the values of A, and among its supernode's rows.</summary>
    internal readonly record struct Entry(int Source, int Place);
}
