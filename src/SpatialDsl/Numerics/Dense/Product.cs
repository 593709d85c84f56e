using System.Runtime.CompilerServices;

namespace SpatialDsl.Numerics.Dense;

/// <summary>
/// C += Scale × A diag(Signs) B, where C is rows x columns. Each entry is summed in the same order however the work is
/// cut up, so the result does not depend on the number of threads.
/// </summary>
internal unsafe struct Product(StridedView a, MatrixView b, MatrixView c, int rows, int depth, int columns) : IJob
{
    // A strip of B, DepthBlock deep, stays in the first-level cache, and RowBlock x DepthBlock of A in the second.
    private const int DepthBlock = 128;
    private const int RowBlock = 96;
    private const int TileRows = ProductKernel.TileRows;
    private const long SmallestSharedWork = 400_000;

    public double Scale = 1;

    /// <summary>One for each step of depth; null for all +1.</summary>
    public double* Signs;

    /// <summary>Treats C as zero on entry. Needs a depth of at least 1.</summary>
    public bool Overwrite;

    /// <summary>Only entries on and above the diagonal are wanted; some of those below it are written too.</summary>
    public bool UpperOnly;

    private int lanes;
    private int rowsPerPart;

    public void Compute(Processor processor)
    {
        lanes = processor.Lanes;
        if (processor.ForkJoin is { } forkJoin && (long)rows * columns * depth >= SmallestSharedWork)
        {
            var tiles = (rows - 1) / (2 * forkJoin.Threads * TileRows) + 1;
            rowsPerPart = Math.Min(RowBlock, tiles * TileRows);
            var job = this;
            processor.Run(ref job, (rows - 1) / rowsPerPart + 1);
            return;
        }

        for (var row = 0; row < rows; row += RowBlock)
        {
            ComputeRows(row, Math.Min(RowBlock, rows - row));
        }
    }

    public readonly void Run(int part) => ComputeRows(part * rowsPerPart, Math.Min(rowsPerPart, rows - part * rowsPerPart));

    private readonly void ComputeRows(int row, int count)
    {
        var column = UpperOnly ? row : 0;
        var kernel = new ProductKernel
        {
            C = c.From(row, column),
            Rows = count,
            Scale = Scale,
            Slack = UpperOnly ? 0 : count,
        };

        // Packing pays only once the operands outgrow the cache; it is also where signs are applied.
        var pack = Signs != null || (count >= 32 && columns - column >= 256 && depth >= 48);
        for (var k = 0; k < depth; k += DepthBlock)
        {
            kernel.A = a.From(row, k);
            kernel.TileStep = TileRows * a.RowStep;
            kernel.B = b.From(k, column);
            kernel.Depth = Math.Min(DepthBlock, depth - k);
            kernel.Overwrite = Overwrite && k == 0;
            if (pack)
            {
                RunPacked(ref kernel, Signs == null ? null : Signs + k, columns - column, lanes);
            }
            else
            {
                Strips.Run(ref kernel, columns - column, lanes);
            }
        }
    }

    /// <summary>Copies A, times the signs, into the order in which the kernel reads it.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RunPacked(ref ProductKernel kernel, double* signs, int columns, int lanes)
    {
        const int CacheLine = 64;
        var (source, rows, depth) = (kernel.A, kernel.Rows, kernel.Depth);
        var stripSize = Strips.MaxRegisters * lanes * depth;
        var room = stackalloc double[stripSize + (rows + TileRows) * depth + CacheLine / sizeof(double)];
        kernel.PackedStrip = (double*)(((nint)room + CacheLine - 1) & -CacheLine);
        kernel.A = new(kernel.PackedStrip + stripSize, 1, TileRows);
        kernel.TileStep = TileRows * depth;
        var to = kernel.A.Origin;
        for (var row = 0; row < rows; row += TileRows)
        {
            var from = source.From(row, 0).Origin;
            var row1 = Math.Min(1, rows - 1 - row) * source.RowStep;
            var row2 = Math.Min(2, rows - 1 - row) * source.RowStep;
            var row3 = Math.Min(3, rows - 1 - row) * source.RowStep;
            for (var k = 0; k < depth; k++, from += source.ColumnStep, to += TileRows)
            {
                var sign = signs == null ? 1 : signs[k];
                to[0] = sign * from[0];
                to[1] = sign * from[row1];
                to[2] = sign * from[row2];
                to[3] = sign * from[row3];
            }
        }

        Strips.Run(ref kernel, columns, lanes);
    }
}
