using SpatialDsl.Numerics.Dense;
using SpatialDsl.Numerics.Sparse;
using static SpatialDsl.Numerics.Tests.TestMatrices;

namespace SpatialDsl.Numerics.Tests;

/// <summary>Factors too large for a dense check, which reach the packed kernels and the threads.</summary>
public class LargeFactorTests
{
    private const int Side = 56;
    private const int Size = Side * Side;
    private const int Columns = 53;

    private static readonly sbyte[] Signs = new Random(1).GetItems<sbyte>([1, -1], Size);
    private static readonly SparseMatrix Definite = Lattice(Side, 3);
    private static readonly SparseMatrix Signed = Dominant(Size, LatticeEdges(Side, 3), Signs);

    [Theory]
    [InlineData(2, false)]
    [InlineData(4, false)]
    [InlineData(4, true)]
    [InlineData(8, true)]
    public void Solutions_leave_no_residual_and_agree_with_the_selected_inverse(int lanes, bool hasSigns)
    {
        var a = hasSigns ? Signed : Definite;
        var cholesky = new NumericCholesky(SymbolicCholesky.Analyze(a, hasSigns ? Signs : null), new(lanes, new ForkJoin(2)));
        var (_, inverse, x) = Run(cholesky, a);
        var product = new double[x.Length];
        foreach (var (row, column, value) in a.Entries())
        {
            for (var k = 0; k < Columns; k++)
            {
                product[row * Columns + k] += value * x[column * Columns + k];
            }
        }

        AssertClose(Noise(x.Length, 1), product);

        // The diagonal of AZ = I involves every selected entry, and only those.
        var diagonal = a.WithValues([.. inverse.Zip(a.Values, (z, value) => z * value)])
            .Entries()
            .GroupBy(entry => entry.Row, (_, row) => row.Sum(entry => entry.Value));
        AssertClose([.. Enumerable.Repeat(1.0, Size)], [.. diagonal]);
    }

    [Fact]
    public void The_log_determinant_of_a_shifted_lattice_is_that_of_its_eigenvalues()
    {
        const int Cells = 120;
        var pattern = Lattice(Cells, 1);
        var cholesky = new NumericCholesky(SymbolicCholesky.Analyze(pattern));
        var path = Enumerable.Range(1, Cells).Select(k => 2 * Math.Cos(k * Math.PI / (Cells + 1))).ToArray();
        Assert.True(cholesky.Factor([.. pattern.Entries().Select(entry => entry.Row == entry.Column ? 4.0 : -1)]));
        Assert.Equal(path.Sum(u => path.Sum(v => Math.Log(4 - u - v))), cholesky.LogAbsDeterminant, 1e-8);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Results_are_identical_for_any_number_of_threads(bool hasSigns)
    {
        var a = hasSigns ? Signed : Definite;
        var symbolic = SymbolicCholesky.Analyze(a, hasSigns ? Signs : null);
        Assert.True(symbolic.Schedule.Branches.Length > 1);
        var alone = Run(new(symbolic, new(Processor.NativeLanes)), a);
        foreach (var threads in new[] { 2, 3, 7 })
        {
            var shared = Run(new(symbolic, new(Processor.NativeLanes, new ForkJoin(threads))), a);
            Assert.Equal(alone.LogDeterminant, shared.LogDeterminant);
            Assert.True(alone.Inverse.SequenceEqual(shared.Inverse));
            Assert.True(alone.Solution.SequenceEqual(shared.Solution));
        }
    }

    [Theory]
    [InlineData(-1.0)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_bad_pivot_anywhere_gives_false_and_does_not_spoil_the_next_factor(double bad)
    {
        var symbolic = SymbolicCholesky.Analyze(Definite);
        var cholesky = new NumericCholesky(symbolic);
        var before = Run(cholesky, Definite);
        foreach (var index in new[] { symbolic.Order[0], symbolic.Order[Size / 2], symbolic.Order[^1] })
        {
            var values = Definite.Values.ToArray();
            values[Definite.Find(index, index)] = bad;
            Assert.False(cholesky.Factor(values));
        }

        var after = Run(cholesky, Definite);
        Assert.True(before.Solution.SequenceEqual(after.Solution));
        Assert.True(before.Inverse.SequenceEqual(after.Inverse));
    }

    [Fact]
    public void Nothing_is_allocated_once_warm()
    {
        var cholesky = new NumericCholesky(SymbolicCholesky.Analyze(Definite));
        var (_, inverse, x) = Run(cholesky, Definite);
        var gram = new double[Columns * Columns];

        // The least of several rounds, as the thread pool allocates when it starts a thread or grows its queue.
        var least = long.MaxValue;
        for (var round = 0; round < 5; round++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            cholesky.Factor(Definite.Values);
            cholesky.Solve(x, Columns);
            cholesky.SolveLower(x, 3);
            cholesky.SelectedInverse(inverse);
            DenseKernels.TransposeMultiplyAdd(x, x, gram, Size, Columns, Columns);
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        Assert.Equal(0, least);
    }

    private static (double LogDeterminant, double[] Inverse, double[] Solution) Run(NumericCholesky cholesky, SparseMatrix a)
    {
        var (inverse, x) = (new double[a.Count], Noise(Size * Columns, 1));
        Assert.True(cholesky.Factor(a.Values));
        cholesky.SelectedInverse(inverse);
        cholesky.Solve(x, Columns);
        return (cholesky.LogAbsDeterminant, inverse, x);
    }
}
