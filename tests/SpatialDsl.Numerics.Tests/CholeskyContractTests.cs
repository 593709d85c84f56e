using SpatialDsl.Numerics.Sparse;
using static SpatialDsl.Numerics.Tests.TestMatrices;

namespace SpatialDsl.Numerics.Tests;

/// <summary>What the sparse factorisation reports about its input, and what it refuses.</summary>
public class CholeskyContractTests
{
    private static readonly SparseMatrix Pair = Dominant(2, [(0, 1)]);

    [Fact]
    public void Pivots_must_have_the_signs_given()
    {
        double[] indefinite = [1, 2, 2, 1];
        Assert.False(new NumericCholesky(SymbolicCholesky.Analyze(Pair)).Factor(indefinite));
        Assert.False(new NumericCholesky(SymbolicCholesky.Analyze(Pair, [-1, 1], groupSize: 2)).Factor(indefinite));
        Assert.True(new NumericCholesky(SymbolicCholesky.Analyze(Pair, [1, -1], groupSize: 2)).Factor(indefinite));
    }

    [Fact]
    public void The_pivot_ratio_shows_cancellation_and_skips_zero_diagonals()
    {
        var definite = new NumericCholesky(SymbolicCholesky.Analyze(Pair));
        Assert.True(definite.Factor([4, 1.998, 1.998, 1]));
        Assert.Equal(1 - 0.999 * 0.999, definite.SmallestPivotRatio, 1e-14);

        var saddle = new NumericCholesky(SymbolicCholesky.Analyze(Pair, [1, -1], groupSize: 2));
        Assert.True(saddle.Factor([4, 1e-3, 1e-3, 0]));
        Assert.Equal(1, saddle.SmallestPivotRatio);
    }

    [Theory]
    [InlineData(1e-300)]
    [InlineData(1e300)]
    public void The_log_determinant_survives_extreme_scales(double scale)
    {
        var cholesky = new NumericCholesky(SymbolicCholesky.Analyze(SparseMatrix.Identity(50)));
        Assert.True(cholesky.Factor([.. Enumerable.Repeat(scale, 50)]));
        Assert.Equal(50 * Math.Log(scale), cholesky.LogAbsDeterminant, 1e-9);
    }

    [Fact]
    public void An_empty_matrix_has_determinant_one()
    {
        var cholesky = new NumericCholesky(SymbolicCholesky.Analyze(SparseMatrix.Identity(0)));
        Assert.True(cholesky.Factor([]));
        cholesky.Solve([], 3);
        cholesky.SelectedInverse([]);
        Assert.Equal(0, cholesky.LogAbsDeterminant);
    }

    [Fact]
    public void A_failed_factor_cannot_be_used()
    {
        var cholesky = new NumericCholesky(SymbolicCholesky.Analyze(Pair));
        Assert.False(cholesky.Factor([1, 1, 1, 1]));
        Assert.Equal(double.NaN, cholesky.LogAbsDeterminant);
        Assert.Throws<InvalidOperationException>(() => cholesky.Solve(new double[2], 1));
    }

    [Fact]
    public void Malformed_arguments_are_refused()
    {
        Assert.Throws<ArgumentException>("pattern", () => Analyze((0, 0), (1, 1), (0, 1)));
        Assert.Throws<ArgumentException>("pattern", () => Analyze((0, 0), (1, 1), (1, 0)));
        Assert.Throws<ArgumentException>("pattern", () => Analyze((0, 0), (0, 1), (1, 0)));
        Assert.Throws<ArgumentException>("signs", () => SymbolicCholesky.Analyze(Pair, [1, 0]));
        Assert.Throws<ArgumentException>("groupSize", () => SymbolicCholesky.Analyze(Pair, groupSize: 3));
        Assert.Throws<ArgumentException>("values", () => new NumericCholesky(SymbolicCholesky.Analyze(Pair)).Factor([1]));

        static SymbolicCholesky Analyze(params (int Row, int Column)[] places) =>
            SymbolicCholesky.Analyze(SparseMatrix.FromEntries(2, 2, [.. places.Select(at => (at.Row, at.Column, 1.0))]));
    }

    [Fact]
    public void A_factor_too_large_to_index_is_refused_with_its_size()
    {
        const int Size = 50_000;
        var error = Assert.Throws<InputException>(() => SymbolicCholesky.Analyze(SparseMatrix.Identity(Size), groupSize: Size));

        // A dense panel, and as much again to invert it.
        Assert.Contains("50,000 x 50,000 matrix would take 40 GB", error.Message);
    }

    [Fact]
    public void FactorBytes_is_what_a_numeric_factor_allocates()
    {
        var a = Lattice(30, 2);
        var symbolic = SymbolicCholesky.Analyze(a);
        var (x, inverse) = (new double[a.Rows], new double[a.Count]);
        var before = GC.GetAllocatedBytesForCurrentThread();
        var cholesky = new NumericCholesky(symbolic);
        cholesky.Factor(a.Values);
        cholesky.SelectedInverse(inverse);
        cholesky.Solve(x, 1);
        Assert.InRange((GC.GetAllocatedBytesForCurrentThread() - before) / (double)symbolic.FactorBytes, 0.8, 1.1);
    }
}
