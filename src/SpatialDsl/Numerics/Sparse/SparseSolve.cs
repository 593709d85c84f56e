using System.Runtime.CompilerServices;
using SpatialDsl.Numerics.Dense;

namespace SpatialDsl.Numerics.Sparse;

/// <summary>
/// Solves for a strip of right-hand sides at a time: permute it into scratch, sweep through L, and copy it back.
/// Threads take different columns.
/// </summary>
internal readonly unsafe struct SparseSolve(
    Fronts fronts,
    MatrixView x,
    int columns,
    bool lowerOnly,
    double* scratch,
    int lanes,
    int parts
) : IJob, IStripKernel
{
    private const int CacheLine = 64;
    private const long SmallestSharedWork = 1_000_000;

    /// <summary>The number of threads worth using.</summary>
    public static int Parts(SymbolicCholesky symbolic, int columns, Processor processor) =>
        processor.ForkJoin is { } forkJoin && symbolic.FactorEntries * columns >= SmallestSharedWork
            ? Math.Min(forkJoin.Threads, (columns - 1) / (Strips.MaxRegisters * processor.Lanes) + 1)
            : 1;

    public static long ScratchSize(int size, int lanes, int parts) =>
        parts * ((long)size * Strips.MaxRegisters * lanes + CacheLine / sizeof(double));

    public void Run(int part)
    {
        var (from, to) = (FirstColumn(part), FirstColumn(part + 1));
        var own = scratch + ScratchSize(fronts.Symbolic.Size, lanes, part);
        var aligned = (double*)(((nint)own + CacheLine - 1) & -CacheLine);
        var share = new SparseSolve(fronts, x.From(0, from), to - from, lowerOnly, aligned, lanes, 1);
        Strips.Run(ref share, to - from, lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Run<TLanes, TCount>(int column, int width)
        where TLanes : struct, ILanes<TLanes>
        where TCount : struct, ICount
    {
        var (order, signs, nodes) = (fronts.Symbolic.Order, fronts.Symbolic.Signs, fronts.Symbolic.Nodes);
        var (outer, inner) = (x.From(0, column), new MatrixView(scratch, Substitution<TLanes, TCount>.Stride));
        nint outerLast = width - TLanes.Count,
            innerLast = Substitution<TLanes, TCount>.Last;
        var strip = default(Strip<TLanes, TCount>);
        for (var k = 0; k < order.Length; k++)
        {
            strip.Load(outer.Row(order[k]), outerLast);
            strip.Store(inner.Row(k), innerLast);
        }

        fixed (int* rows = fronts.Symbolic.Index.Rows)
        {
            foreach (ref readonly var node in nodes.AsSpan())
            {
                var panel = fronts.Panel(node).Origin;
                Substitution<TLanes, TCount>.Forward(panel, node.Width, node.Height, rows + node.RowStart, scratch);
            }

            for (var k = 0; !lowerOnly && signs is not null && k < signs.Length; k++)
            {
                strip.Load(inner.Row(k), innerLast);
                strip.Scale(signs[k]);
                strip.Store(inner.Row(k), innerLast);
            }

            for (var s = nodes.Length - 1; !lowerOnly && s >= 0; s--)
            {
                ref readonly var node = ref nodes[s];
                var panel = fronts.Panel(node).Origin;
                Substitution<TLanes, TCount>.Backward(panel, node.Width, node.Height, rows + node.RowStart, scratch);
            }
        }

        for (var k = 0; k < order.Length; k++)
        {
            strip.Load(inner.Row(k), innerLast);
            strip.Store(outer.Row(lowerOnly ? k : order[k]), outerLast);
        }
    }

    private int FirstColumn(int part) => Math.Min(columns, (int)((columns + lanes - 1L) / lanes * part / parts) * lanes);
}
