using System.Numerics.Tensors;
using SpatialDsl.Numerics.Dense;

namespace SpatialDsl.Kernels;

/// <summary>Adds up A'PA at some cells from the parts of P. A target of one column gets only the diagonal.</summary>
internal sealed class PrecisionEntries
{
    private const int ColumnsAtOnce = 64;

    private readonly int units;
    private readonly Filter? lag;
    private readonly Block target;
    private readonly CancellationToken cancellation;

    public PrecisionEntries(CellSet set, int units, Filter? lag, Block target, CancellationToken cancellation)
    {
        (Set, this.units, this.lag, this.target, this.cancellation) = (set, units, lag, target, cancellation);
        target.Values.Clear();
    }

    public CellSet Set { get; }

    private bool IsDiagonal => target.Columns == 1;

    /// <summary>A'x.</summary>
    public Block LaggedTransposed(Block x) => lag is null ? x : lag.T * x;

    /// <summary>Adds time ⊗ space, where the first is given at the set's periods and the second as a product.</summary>
    public void Add(Block time, Func<Block, Block> space)
    {
        var (unitOf, periodOf, next) = (Set.UnitOf, Set.PeriodOf, 0);
        for (var first = 0; first < Set.Units.Length; first += ColumnsAtOnce)
        {
            cancellation.ThrowIfCancellationRequested();
            using var scope = Workspace.Open();
            var batch = Block.Indicators(units, Set.Units.AsSpan(first, Math.Min(ColumnsAtOnce, Set.Units.Length - first)));
            var inSpace = LaggedTransposed(space(lag is null ? batch : lag * batch)).RowsAt(Set.Units).Transposed();
            for (; next < Set.Count && unitOf[next] < first + inSpace.Rows; next++)
            {
                Span<double> row = target.Row(next),
                    ofPeriod = time.Row(periodOf[next]),
                    ofUnit = inSpace.Row(unitOf[next] - first);
                for (int j = 0, other = IsDiagonal ? next : 0; j < row.Length; j++, other++)
                {
                    row[j] += ofPeriod[periodOf[other]] * ofUnit[unitOf[other]];
                }
            }
        }
    }

    /// <summary>Adds rows·core·rows', with one row for each cell of the set. The lag must be in the rows already.</summary>
    public void AddLowRank(Block rows, Block core)
    {
        var weighted = Block.Product(rows, core);
        for (var cell = 0; IsDiagonal && cell < rows.Rows; cell++)
        {
            target[cell, 0] += TensorPrimitives.Dot<double>(weighted.Row(cell), rows.Row(cell));
        }

        if (!IsDiagonal)
        {
            DenseKernels.MultiplyAdd(
                weighted.Values,
                rows.Transposed().Values,
                target.Values,
                rows.Rows,
                rows.Columns,
                rows.Rows
            );
        }
    }
}
