using System.Numerics;
using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.Spatial;

/// <summary>Products and parts of sparse matrices.</summary>
internal static class SparseAlgebra
{
    public static bool SamePattern(SparseMatrix a, SparseMatrix b) =>
        a.RowStart.AsSpan().SequenceEqual(b.RowStart) && a.ColumnIndex.AsSpan().SequenceEqual(b.ColumnIndex);

    public static void Multiply(SparseMatrix w, ReadOnlySpan<double> x, Span<double> result) => Multiply(w, x, 1, result, 1, 0);

    /// <summary>result = own·x + weight·Wx, for a row-major x of several columns that does not overlap the result.</summary>
    public static unsafe void Multiply(
        SparseMatrix w,
        ReadOnlySpan<double> x,
        int columns,
        Span<double> result,
        double weight,
        double own
    )
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(x.Length, w.Columns * columns);
        ArgumentOutOfRangeException.ThrowIfNotEqual(result.Length, w.Rows * columns);
        var lanes = Vector<double>.Count;
        fixed (
            double* input = x,
                output = result,
                values = w.Values
        )
        fixed (
            int* start = w.RowStart,
                index = w.ColumnIndex
        )
        {
            for (nint i = 0; i < w.Rows; i++)
            {
                for (nint c = 0; c < columns && columns < lanes; c++)
                {
                    var sum = 0.0;
                    for (nint p = start[i]; p < start[i + 1]; p++)
                    {
                        sum += values[p] * input[((nint)index[p] * columns) + c];
                    }

                    output[(i * columns) + c] = (weight * sum) + (own == 0 ? 0 : own * input[(i * columns) + c]);
                }

                for (nint next = 0; next < columns && columns >= lanes; next += lanes)
                {
                    // The last vector overlaps the one before it, in place of a scalar tail.
                    var c = Math.Min(next, columns - lanes);
                    var sum = Vector<double>.Zero;
                    for (nint p = start[i]; p < start[i + 1]; p++)
                    {
                        sum += values[p] * Vector.Load(input + ((nint)index[p] * columns) + c);
                    }

                    var kept = own == 0 ? Vector<double>.Zero : own * Vector.Load(input + (i * columns) + c);
                    ((weight * sum) + kept).Store(output + (i * columns) + c);
                }
            }
        }
    }

    public static double TraceOfSquare(SparseMatrix w)
    {
        var trace = 0.0;
        for (var i = 0; i < w.Rows; i++)
        {
            for (var p = w.RowStart[i]; p < w.RowStart[i + 1]; p++)
            {
                trace += w.Find(w.ColumnIndex[p], i) is >= 0 and var back ? w.Values[p] * w.Values[back] : 0;
            }
        }

        return trace;
    }

    public static SparseMatrix Product(SparseMatrix a, SparseMatrix b)
    {
        var start = new int[a.Rows + 1];
        var seenInRow = new int[b.Columns];
        Array.Fill(seenInRow, -1);
        long count = 0;
        for (var i = 0; i < a.Rows; i++)
        {
            foreach (var k in a.ColumnsOf(i))
            {
                foreach (var j in b.ColumnsOf(k))
                {
                    count += seenInRow[j] == i ? 0 : 1;
                    seenInRow[j] = i;
                }
            }

            start[i + 1] = (int)count;
        }

        MemoryBudget.RequireEntries(count, 60, "A product of the weights", MemoryBudget.SparserWeights);
        var (index, values, sums) = (new int[count], new double[count], new double[b.Columns]);
        Array.Fill(seenInRow, -1);
        for (var i = 0; i < a.Rows; i++)
        {
            var next = start[i];
            for (var p = a.RowStart[i]; p < a.RowStart[i + 1]; p++)
            {
                var k = a.ColumnIndex[p];
                for (var q = b.RowStart[k]; q < b.RowStart[k + 1]; q++)
                {
                    var j = b.ColumnIndex[q];
                    if (seenInRow[j] != i)
                    {
                        (seenInRow[j], sums[j], index[next++]) = (i, 0, j);
                    }

                    sums[j] += a.Values[p] * b.Values[q];
                }
            }

            index.AsSpan(start[i]..next).Sort();
            for (var p = start[i]; p < next; p++)
            {
                values[p] = sums[index[p]];
            }
        }

        return new(a.Rows, b.Columns, start, index, values);
    }

    /// <summary>The rows and columns at the given ascending positions.</summary>
    public static SparseMatrix Submatrix(SparseMatrix w, int[] kept)
    {
        var position = new int[w.Columns];
        Array.Fill(position, -1);
        for (var i = 0; i < kept.Length; i++)
        {
            position[kept[i]] = i;
        }

        var (start, index, values, count) = (new int[kept.Length + 1], new int[w.Count], new double[w.Count], 0);
        for (var i = 0; i < kept.Length; i++)
        {
            for (var p = w.RowStart[kept[i]]; p < w.RowStart[kept[i] + 1]; p++)
            {
                if (position[w.ColumnIndex[p]] is >= 0 and var j)
                {
                    (index[count], values[count]) = (j, w.Values[p]);
                    count++;
                }
            }

            start[i + 1] = count;
        }

        return new(kept.Length, kept.Length, start, index[..count], values[..count]);
    }
}
