using SpatialDsl.Numerics.Dense;
using static SpatialDsl.Numerics.Tests.TestMatrices;

namespace SpatialDsl.Numerics.Tests;

public class DenseKernelsTests
{
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(3, 48, 3)]
    [InlineData(7, 1000, 10)]
    [InlineData(5, 2, 13)]
    [InlineData(40, 9, 1)]
    [InlineData(201, 150, 139)]
    public void Products_match_MathNet(int m, int k, int n)
    {
        var (a, b, c, d) = (Noise(m * k, 1), Noise(k * n, 2), Noise(m * n, 3), Noise(m * n, 3));
        var start = c.ToDense(m, n);
        DenseKernels.MultiplyAdd(a, b, c, m, k, n);
        DenseKernels.TransposeMultiplyAdd(a, b, d, k, m, n);
        AssertClose(start + a.ToDense(m, k) * b.ToDense(k, n), c);
        AssertClose(start + a.ToDense(k, m).Transpose() * b.ToDense(k, n), d);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 3)]
    [InlineData(7, 1)]
    [InlineData(33, 14)]
    [InlineData(230, 101)]
    public void Cholesky_and_its_solves_match_MathNet_and_ignore_the_upper_triangle(int n, int columns)
    {
        var matrix = Dominant(n, RandomEdges(n, n * n / 4, seed: 4)).ToDense();
        var expected = matrix.Cholesky().Factor;
        var l = matrix.ToRowMajorArray().Select((value, p) => p % n > p / n ? double.NaN : value).ToArray();
        Assert.True(DenseKernels.Cholesky(l, n));
        AssertClose(expected, l.ToDense(n, n).LowerTriangle().ToRowMajorArray());

        l = [.. l.Select((value, p) => p % n > p / n ? double.NaN : value)];
        var (right, x, y) = (Noise(n * columns, 5), Noise(n * columns, 5), Noise(n * columns, 5));
        DenseKernels.SolveLower(l, n, x, columns);
        DenseKernels.SolveLowerTransposed(l, n, y, columns);
        AssertClose(expected * x.ToDense(n, columns), right);
        AssertClose(expected.Transpose() * y.ToDense(n, columns), right);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void Cholesky_reports_a_matrix_that_is_not_positive_definite(double corner) =>
        Assert.False(DenseKernels.Cholesky([1, 1, 1, corner], 2));

    [Fact]
    public void Empty_shapes_change_nothing()
    {
        double[] c = [1, 2];
        DenseKernels.MultiplyAdd([], [], c, 1, 0, 2);
        DenseKernels.TransposeMultiplyAdd(c, [], [], 1, 2, 0);
        DenseKernels.SolveLowerTransposed([], 0, [], 3);
        Assert.True(DenseKernels.Cholesky([], 0));
        Assert.Equal([1, 2], c);
    }

    [Fact]
    public void Spans_too_short_for_their_shape_are_refused()
    {
        var square = new double[4];
        Assert.Throws<ArgumentException>("b", () => DenseKernels.MultiplyAdd(square, new double[3], square, 2, 2, 2));
        Assert.Throws<ArgumentException>("a", () => DenseKernels.Cholesky(square, -2));
    }
}
