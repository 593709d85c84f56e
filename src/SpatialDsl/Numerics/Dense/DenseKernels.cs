using System.Runtime.CompilerServices;

namespace SpatialDsl.Numerics.Dense;

/// <summary>Checked entry points to the SIMD kernels. Every matrix is row-major and contiguous.</summary>
internal static unsafe class DenseKernels
{
    private const double SmallestSharedWork = 4e6;

    [ThreadStatic]
    private static ForkJoin? forkJoin;

    /// <summary>c (m x n) += a (m x k) b (k x n).</summary>
    public static void MultiplyAdd(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> c, int m, int k, int n)
    {
        Require(a, m, k);
        Require(b, k, n);
        Require(c, m, n);
        fixed (
            double* left = a,
                right = b,
                result = c
        )
        {
            new Product(new MatrixView(left, k), new(right, n), new(result, n), m, k, n).Compute(ProcessorFor(m, k, n));
        }
    }

    /// <summary>c (m x n) += a'b, where a is k x m and b is k x n.</summary>
    public static void TransposeMultiplyAdd(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> c, int k, int m, int n)
    {
        Require(a, k, m);
        Require(b, k, n);
        Require(c, m, n);
        fixed (
            double* left = a,
                right = b,
                result = c
        )
        {
            new Product(new MatrixView(left, m).Transposed, new(right, n), new(result, n), m, k, n).Compute(
                ProcessorFor(m, k, n)
            );
        }
    }

    /// <summary>
    /// Replaces the lower triangle of a by L, where a = LL', and leaves the upper one undefined.
    /// False if a is not positive definite.
    /// </summary>
    public static bool Cholesky(Span<double> a, int n)
    {
        Require(a, n, n);
        fixed (double* origin = a)
        {
            var matrix = new MatrixView(origin, n);
            Mirror(matrix, matrix.Transposed, n);
            var definite = PanelCholesky.Factor(matrix, n, n, null, ProcessorFor(n, n, n));
            Mirror(matrix.Transposed, matrix, n);
            return definite;
        }
    }

    /// <summary>x ← L⁻¹x.</summary>
    public static void SolveLower(ReadOnlySpan<double> l, int n, Span<double> x, int columns)
    {
        Require(l, n, n);
        Require(x, n, columns);
        fixed (
            double* lower = l,
                right = x
        )
        {
            TriangularSolve.Lower(new MatrixView(lower, n), n, new(right, columns), columns, ProcessorFor(n, n, columns));
        }
    }

    /// <summary>x ← L⁻ᵀx.</summary>
    public static void SolveLowerTransposed(ReadOnlySpan<double> l, int n, Span<double> x, int columns)
    {
        Require(l, n, n);
        Require(x, n, columns);
        fixed (
            double* lower = l,
                right = x
        )
        {
            TriangularSolve.Upper(
                new MatrixView(lower, n).Transposed,
                n,
                new(right, columns),
                columns,
                ProcessorFor(n, n, columns)
            );
        }
    }

    /// <summary>Guards the unchecked kernels: throws unless the span holds a matrix of this shape.</summary>
    public static void Require(
        ReadOnlySpan<double> matrix,
        int rows,
        int columns,
        [CallerArgumentExpression(nameof(matrix))] string? name = null
    )
    {
        if ((rows | columns) < 0 || matrix.Length < (long)rows * columns)
        {
            throw WrongShape(matrix.Length, rows, columns, name);
        }
    }

    private static ArgumentException WrongShape(int length, int rows, int columns, string? name) =>
        new($"{length} values do not hold a {rows} x {columns} matrix.", name);

    // Threads share out rows, so a product with few of them gains nothing.
    private static Processor ProcessorFor(int rows, int depth, int columns) =>
        new(
            Processor.NativeLanes,
            rows >= 32 && (double)rows * depth * columns >= SmallestSharedWork ? forkJoin ??= new(Processor.NativeThreads) : null
        );

    /// <summary>Copies the strict lower triangle of one view to that of another, in bands that fill cache lines.</summary>
    private static void Mirror(StridedView from, StridedView to, int n)
    {
        for (var band = 0; band < n; band += 8)
        {
            var end = Math.Min(n, band + 8);
            for (var j = 0; j < end - 1; j++)
            {
                for (var i = Math.Max(band, j + 1); i < end; i++)
                {
                    *to.From(i, j).Origin = from[i, j];
                }
            }
        }
    }
}
