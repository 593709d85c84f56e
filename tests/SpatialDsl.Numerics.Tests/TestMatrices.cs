using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.Numerics.Tests;

/// <summary>Seeded matrices, and the comparisons that the tests share.</summary>
internal static class TestMatrices
{
    public static double[] Noise(int count, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => 2 * random.NextDouble() - 1)];
    }

    public static IEnumerable<(int, int)> RandomEdges(int size, int count, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => (random.Next(size), random.Next(size)))];
    }

    /// <summary>Joins the cells of a square lattice that are at most <paramref name="reach"/> rook steps apart.</summary>
    public static IEnumerable<(int, int)> LatticeEdges(int side, int reach) =>
        from cell in Enumerable.Range(0, side * side)
        from down in Enumerable.Range(0, reach + 1)
        from right in Enumerable.Range(down - reach, 2 * (reach - down) + 1)
        where (down > 0 || right > 0) && cell / side + down < side && (uint)(cell % side + right) < side
        select (cell, cell + down * side + right);

    /// <summary>Random values on the edges, under a dominant diagonal with the given signs.</summary>
    public static SparseMatrix Dominant(int size, IEnumerable<(int, int)> edges, sbyte[]? signs = null)
    {
        var random = new Random(size);
        var entries = new List<(int, int, double)>();
        var diagonal = Enumerable.Repeat(0.5, size).ToArray();
        foreach (var (i, j) in edges.Where(edge => edge.Item1 != edge.Item2))
        {
            var value = 2 * random.NextDouble() - 1;
            entries.AddRange([(i, j, value), (j, i, value)]);
            diagonal[i] += Math.Abs(value);
            diagonal[j] += Math.Abs(value);
        }

        entries.AddRange(diagonal.Select((value, i) => (i, i, value * (signs?[i] ?? 1))));
        return SparseMatrix.FromEntries(size, size, entries);
    }

    public static SparseMatrix Lattice(int side, int reach) => Dominant(side * side, LatticeEdges(side, reach));

    public static IEnumerable<(int Row, int Column, double Value)> Entries(this SparseMatrix a) =>
        from row in Enumerable.Range(0, a.Rows)
        from p in Enumerable.Range(a.RowStart[row], a.ColumnsOf(row).Length)
        select (row, a.ColumnIndex[p], a.Values[p]);

    public static Matrix<double> ToDense(this SparseMatrix a) =>
        Matrix<double>.Build.DenseOfIndexed(a.Rows, a.Columns, a.Entries());

    public static Matrix<double> ToDense(this double[] rowMajor, int rows, int columns) =>
        Matrix<double>.Build.Dense(rows, columns, (i, j) => rowMajor[i * columns + j]);

    /// <summary>Equal to 1e-11 of the largest expected entry.</summary>
    public static void AssertClose(double[] expected, double[] actual)
    {
        Assert.Equal(expected.Length, actual.Length);
        var tolerance = 1e-11 * expected.Select(Math.Abs).DefaultIfEmpty().Max();
        for (var i = 0; i < expected.Length; i++)
        {
            if (!(Math.Abs(expected[i] - actual[i]) <= tolerance))
            {
                Assert.Fail($"Entry {i} is {actual[i]}, not {expected[i]}.");
            }
        }
    }

    public static void AssertClose(Matrix<double> expected, double[] actual) => AssertClose(expected.ToRowMajorArray(), actual);
}
