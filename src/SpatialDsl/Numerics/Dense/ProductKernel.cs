using System.Runtime.CompilerServices;

namespace SpatialDsl.Numerics.Dense;

/// <summary>The inner loops of <see cref="Product"/>: four rows of a strip of C accumulate in registers.</summary>
internal unsafe struct ProductKernel : IStripKernel
{
    public const int TileRows = 4;

    public StridedView A;

    /// <summary>The distance in A from one tile of rows to the next.</summary>
    public nint TileStep;

    public MatrixView B;
    public MatrixView C;
    public int Rows;
    public int Depth;
    public double Scale;
    public bool Overwrite;

    /// <summary>Entry (i, j) of C is wanted only if i ≤ j + Slack.</summary>
    public int Slack;

    /// <summary>Room for a contiguous copy of one strip of B, or null to read B in place.</summary>
    public double* PackedStrip;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public readonly void Run<TLanes, TCount>(int column, int width)
        where TLanes : struct, ILanes<TLanes>
        where TCount : struct, ICount
    {
        var rows = Math.Min(Rows, column + width + Slack);
        nint last = width - TLanes.Count;
        var b = B.From(0, column);
        if (PackedStrip != null && rows > 2 * TileRows)
        {
            var strip = default(Strip<TLanes, TCount>);
            for (var k = 0; k < Depth; k++)
            {
                strip.Load(b.Row(k), last);
                strip.Store(PackedStrip + k * width, last);
            }

            b = new(PackedStrip, width);
        }

        var a = A.Origin;
        for (var row = 0; row < rows; row += TileRows, a += TileStep)
        {
            Tile<TLanes, TCount>(a, b.Origin, b.Stride, C.Row(row) + column, rows - row, last);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private readonly void Tile<TLanes, TCount>(double* a, double* b, nint bStep, double* c, int rows, nint last)
        where TLanes : struct, ILanes<TLanes>
        where TCount : struct, ICount
    {
        // A short tile repeats its first row, and stores only the rows it has.
        var row1 = rows > 1 ? A.RowStep : 0;
        var row2 = rows > 2 ? 2 * A.RowStep : 0;
        var row3 = rows > 3 ? 3 * A.RowStep : 0;
        var aStep = A.ColumnStep;
        Strip<TLanes, TCount> sum0 = default,
            sum1 = default,
            sum2 = default,
            sum3 = default,
            strip = default;
        for (var k = Depth; k > 0; k--, a += aStep, b += bStep)
        {
            strip.Load(b, last);
            sum0.Add(a[0], strip);
            sum1.Add(a[row1], strip);
            sum2.Add(a[row2], strip);
            sum3.Add(a[row3], strip);
        }

        Finish(sum0, c, last);
        if (rows > 1)
        {
            Finish(sum1, c + C.Stride, last);
        }

        if (rows > 2)
        {
            Finish(sum2, c + 2 * C.Stride, last);
        }

        if (rows > 3)
        {
            Finish(sum3, c + 3 * C.Stride, last);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Finish<TLanes, TCount>(in Strip<TLanes, TCount> sum, double* c, nint last)
        where TLanes : struct, ILanes<TLanes>
        where TCount : struct, ICount
    {
        var result = default(Strip<TLanes, TCount>);
        if (!Overwrite)
        {
            result.Load(c, last);
        }

        result.Add(Scale, sum);
        result.Store(c, last);
    }
}
