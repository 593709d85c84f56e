namespace SpatialDsl.Numerics.Sparse.Ordering;

/// <summary>An undirected graph without loops, as adjacency lists laid end to end.</summary>
internal sealed class Graph(int[] start, int[] adjacent)
{
    public int Size => start.Length - 1;

    public int[] Start => start;

    public int[] Adjacent => adjacent;

    /// <summary>Twice the number of edges.</summary>
    public int Arcs => start[^1];

    /// <summary>The graph of a symmetric pattern, with one vertex for each group of consecutive indices.</summary>
    public static Graph Of(SparseMatrix pattern, int groupSize)
    {
        var size = pattern.Rows / groupSize;
        var start = new int[size + 1];
        var adjacent = GC.AllocateUninitializedArray<int>(pattern.Count);
        var seenBy = new int[size];
        var count = 0;
        for (var group = 0; group < size; group++)
        {
            seenBy[group] = group + 1;
            var (from, to) = (pattern.RowStart[group * groupSize], pattern.RowStart[(group + 1) * groupSize]);
            foreach (var column in pattern.ColumnIndex.AsSpan(from, to - from))
            {
                var other = groupSize == 1 ? column : column / groupSize;
                if (seenBy[other] != group + 1)
                {
                    seenBy[other] = group + 1;
                    adjacent[count++] = other;
                }
            }

            start[group + 1] = count;
        }

        return new(start, adjacent);
    }

    public ReadOnlySpan<int> Neighbours(int vertex) => adjacent.AsSpan(start[vertex], start[vertex + 1] - start[vertex]);
}
