namespace SpatialDsl.Numerics.Sparse;

/// <summary>An immutable matrix in compressed rows, with ascending columns in each row. Stored zeros are kept.</summary>
internal sealed class SparseMatrix(int rows, int columns, int[] rowStart, int[] columnIndex, double[] values)
{
    public int Rows => rows;

    public int Columns => columns;

    public int[] RowStart => rowStart;

    public int[] ColumnIndex => columnIndex;

    public double[] Values => values;

    public int Count => rowStart[rows];

    public static SparseMatrix Identity(int size)
    {
        var ones = new double[size];
        Array.Fill(ones, 1);
        var start = Enumerable.Range(0, size + 1).ToArray();
        return new(size, size, start, start[..size], ones);
    }

    /// <summary>Entries at the same place are summed.</summary>
    public static SparseMatrix FromEntries(int rows, int columns, IReadOnlyList<(int Row, int Column, double Value)> entries)
    {
        var start = new int[columns + 1];
        foreach (var entry in entries)
        {
            start[entry.Column + 1]++;
        }

        Accumulate(start);
        var next = start[..columns];
        var (index, values) = (new int[entries.Count], new double[entries.Count]);
        foreach (var (row, column, value) in entries)
        {
            var at = next[column]++;
            (index[at], values[at]) = (row, value);
        }

        return new SparseMatrix(columns, rows, start, index, values).Transpose().SumRepeats();
    }

    public ReadOnlySpan<int> ColumnsOf(int row) => columnIndex.AsSpan(rowStart[row], rowStart[row + 1] - rowStart[row]);

    public ReadOnlySpan<double> ValuesOf(int row) => values.AsSpan(rowStart[row], rowStart[row + 1] - rowStart[row]);

    /// <summary>The position of an entry in <see cref="Values"/>, or −1.</summary>
    public int Find(int row, int column) => ColumnsOf(row).BinarySearch(column) is >= 0 and var at ? rowStart[row] + at : -1;

    public SparseMatrix WithValues(double[] newValues) => new(rows, columns, rowStart, columnIndex, newValues);

    /// <summary>Also sorts: the rows of the result ascend even where this matrix's do not.</summary>
    public SparseMatrix Transpose()
    {
        var start = new int[columns + 1];
        foreach (var column in columnIndex.AsSpan(0, Count))
        {
            start[column + 1]++;
        }

        Accumulate(start);
        var next = start[..columns];
        var (index, moved) = (new int[Count], new double[Count]);
        for (var row = 0; row < rows; row++)
        {
            for (var p = rowStart[row]; p < rowStart[row + 1]; p++)
            {
                var at = next[columnIndex[p]]++;
                (index[at], moved[at]) = (row, values[p]);
            }
        }

        return new(columns, rows, start, index, moved);
    }

    private static void Accumulate(int[] counts)
    {
        for (var i = 1; i < counts.Length; i++)
        {
            counts[i] += counts[i - 1];
        }
    }

    /// <summary>Works in place, so only for a matrix under construction.</summary>
    private SparseMatrix SumRepeats()
    {
        var start = new int[rows + 1];
        var count = 0;
        for (var row = 0; row < rows; row++)
        {
            for (var p = rowStart[row]; p < rowStart[row + 1]; p++)
            {
                if (count > start[row] && columnIndex[count - 1] == columnIndex[p])
                {
                    values[count - 1] += values[p];
                }
                else
                {
                    (columnIndex[count], values[count]) = (columnIndex[p], values[p]);
                    count++;
                }
            }

            start[row + 1] = count;
        }

        return count == Count ? this : new(rows, columns, start, columnIndex[..count], values[..count]);
    }
}
