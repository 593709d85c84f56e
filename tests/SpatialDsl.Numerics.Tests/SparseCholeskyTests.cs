using SpatialDsl.Numerics.Dense;
using SpatialDsl.Numerics.Sparse;
using static SpatialDsl.Numerics.Tests.TestMatrices;

namespace SpatialDsl.Numerics.Tests;

/// <summary>Every result of the sparse factorisation against MathNet's dense LU, at each register width.</summary>
public class SparseCholeskyTests
{
    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 5)]
    [InlineData(9, 0)]
    [InlineData(48, 110)]
    [InlineData(120, 50)]
    [InlineData(150, 500)]
    [InlineData(141, 20_000)]
    public void Random_patterns_match_dense_algebra(int size, int edges) =>
        AssertMatchesDense(Dominant(size, RandomEdges(size, edges, seed: 1)));

    [Fact]
    public void Small_patterns_with_any_signs_and_groups_match_dense_algebra()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 60; trial++)
        {
            var groupSize = random.Next(1, 4);
            var size = groupSize * random.Next(1, 14);
            var signs = random.GetItems<sbyte>([1, -1], size);
            AssertMatchesDense(Dominant(size, RandomEdges(size, random.Next(4 * size), trial), signs), signs, groupSize);
        }
    }

    [Fact]
    public void Islands_of_different_shapes_match_dense_algebra()
    {
        var star = Enumerable.Range(101, 30).Select(leaf => (100, leaf));
        var path = Enumerable.Range(131, 20).Select(i => (i, i + 1));
        AssertMatchesDense(Dominant(160, [.. LatticeEdges(10, 2), .. star, .. path]));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Saddle_systems_with_zero_diagonals_match_dense_algebra(int groupSize)
    {
        // The last index of each group is a constraint on the others, with a stored zero on its diagonal.
        const int Side = 8;
        var (covariance, filter) = (Lattice(Side, 2), Lattice(Side, 1));
        var last = groupSize - 1;
        var entries = Enumerable.Range(0, Side * Side).Select(i => (i * groupSize + last, i * groupSize + last, 0.0)).ToList();
        for (var k = 0; k < last; k++)
        {
            entries.AddRange(covariance.Entries().Select(e => (e.Row * groupSize + k, e.Column * groupSize + k, e.Value)));
            entries.AddRange(filter.Entries().Select(e => (e.Row * groupSize + k, e.Column * groupSize + last, e.Value)));
            entries.AddRange(filter.Entries().Select(e => (e.Column * groupSize + last, e.Row * groupSize + k, e.Value)));
        }

        var size = Side * Side * groupSize;
        var signs = Enumerable.Range(0, size).Select(i => (sbyte)(i % groupSize == last ? -1 : 1)).ToArray();
        AssertMatchesDense(SparseMatrix.FromEntries(size, size, entries), signs, groupSize);
    }

    private static void AssertMatchesDense(SparseMatrix a, sbyte[]? signs = null, int groupSize = 1)
    {
        var lu = a.ToDense().LU();
        var inverse = lu.Inverse();
        var symbolic = SymbolicCholesky.Analyze(a, signs, groupSize);
        foreach (var lanes in new[] { 2, 4, 8 })
        {
            var cholesky = new NumericCholesky(symbolic, new Processor(lanes));
            Assert.True(cholesky.Factor(a.Values));
            Assert.Equal(lu.U.Diagonal().Sum(pivot => Math.Log(Math.Abs(pivot))), cholesky.LogAbsDeterminant, 1e-10);

            var selected = new double[a.Count];
            cholesky.SelectedInverse(selected);
            AssertClose([.. a.Entries().Select(entry => inverse[entry.Row, entry.Column])], selected);

            foreach (var columns in new[] { 1, 3, 4, 7, 13, 29 })
            {
                var x = Noise(a.Rows * columns, columns);
                var (right, half) = (x.ToDense(a.Rows, columns), x.ToArray());
                var solution = inverse * right;
                cholesky.Solve(x, columns);
                AssertClose(solution, x);

                cholesky.SolveLower(half, columns);
                var y = half.ToDense(a.Rows, columns);
                var signed = y.MapIndexed((k, _, value) => value * (signs?[symbolic.Order[k]] ?? 1));
                AssertClose(right.TransposeThisAndMultiply(solution), y.TransposeThisAndMultiply(signed).ToRowMajorArray());
            }
        }
    }
}
