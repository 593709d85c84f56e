using System.Runtime.CompilerServices;

namespace SpatialDsl.Numerics.Dense;

/// <summary>X ← T⁻¹X for a dense triangular T, with nearly all the work in <see cref="Product"/>.</summary>
internal static unsafe class TriangularSolve
{
    private const int TileRows = ProductKernel.TileRows;

    public static void Lower(StridedView t, int size, MatrixView x, int columns, Processor processor)
    {
        if (size > TileRows)
        {
            var half = Half(size);
            Lower(t, half, x, columns, processor);
            new Product(t.From(half, 0), x, x.From(half, 0), size - half, half, columns) { Scale = -1 }.Compute(processor);
            Lower(t.From(half, half), size - half, x.From(half, 0), columns, processor);
        }
        else if (size > 0)
        {
            var kernel = new Kernel(t, size, x);
            Strips.Run(ref kernel, columns, processor.Lanes);
        }
    }

    /// <summary>Read backwards, an upper triangle is a lower one.</summary>
    public static void Upper(StridedView t, int size, MatrixView x, int columns, Processor processor)
    {
        var reversed = new StridedView(t.From(size - 1, size - 1).Origin, -t.RowStep, -t.ColumnStep);
        Lower(reversed, size, new(x.Row(size - 1), -x.Stride), columns, processor);
    }

    /// <summary>About half, in whole tiles.</summary>
    public static int Half(int size) => (size + 2 * TileRows - 1) / (2 * TileRows) * TileRows;

    private readonly struct Kernel(StridedView t, int size, MatrixView x) : IStripKernel
    {
        private readonly StridedView t = t;
        private readonly double inverse0 = 1 / t[0, 0];
        private readonly double inverse1 = size > 1 ? 1 / t[1, 1] : 0;
        private readonly double inverse2 = size > 2 ? 1 / t[2, 2] : 0;
        private readonly double inverse3 = size > 3 ? 1 / t[3, 3] : 0;

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        public void Run<TLanes, TCount>(int column, int width)
            where TLanes : struct, ILanes<TLanes>
            where TCount : struct, ICount
        {
            nint last = width - TLanes.Count;
            var row = x.Origin + column;
            Strip<TLanes, TCount> x0 = default,
                x1 = default,
                x2 = default,
                x3 = default;
            x0.Load(row, last);
            x0.Scale(inverse0);
            x0.Store(row, last);
            if (size > 1)
            {
                x1.Load(row += x.Stride, last);
                x1.Add(-t[1, 0], x0);
                x1.Scale(inverse1);
                x1.Store(row, last);
            }

            if (size > 2)
            {
                x2.Load(row += x.Stride, last);
                x2.Add(-t[2, 0], x0);
                x2.Add(-t[2, 1], x1);
                x2.Scale(inverse2);
                x2.Store(row, last);
            }

            if (size > 3)
            {
                x3.Load(row += x.Stride, last);
                x3.Add(-t[3, 0], x0);
                x3.Add(-t[3, 1], x1);
                x3.Add(-t[3, 2], x2);
                x3.Scale(inverse3);
                x3.Store(row, last);
            }
        }
    }
}
