using SpatialDsl.Disturbances;
using SpatialDsl.Kernels;

namespace SpatialDsl.Estimation;

/// <summary>
/// <c>FE(time)</c>, swept out of the Gram matrix. With D the periods' dummies, it needs only H = D'PD and h = D'Pz, and never D
/// itself. The effects of the columns z are then H⁻¹h.
/// </summary>
internal sealed class PeriodEffects(Problem problem, Disturbance disturbance, GapSystem? gaps) : IGramCorrection
{
    private readonly int[] periods = problem.Design.Terms.PeriodsWithEffects;
    private readonly Block factor = new(0, 0);
    private readonly double sharedEigenvalue = Dynamics.SharedEigenvalue(problem);

    /// <summary>H⁻¹h at the last evaluation, with one row for each period that has an effect.</summary>
    public Block OfColumns { get; } = new(0, 0);

    public static PeriodEffects? For(Problem problem, Disturbance disturbance, GapSystem? gaps) =>
        problem.Design.Terms.PeriodsWithEffects.Length == 0 ? null : new(problem, disturbance, gaps);

    /// <summary>A matrix whose product with its own transpose is H⁻¹.</summary>
    public Block InverseRoot() => DenseFactor.InverseRoot(factor);

    public (double LogDet, double Squares) Adjust(Block gram)
    {
        using var scope = Workspace.Open();
        var (own, withData, atGaps) = Products();
        if (gaps is not null)
        {
            own -= Block.InnerProduct(atGaps, gaps.Factor.Solve(atGaps), atGaps.Rows);
            withData -= Block.InnerProduct(atGaps, gaps.ShiftOfData, atGaps.Rows);
        }

        var logDet = DenseFactor.Factor(factor.Assign(own));
        gram.Assign(gram - Block.Cross(withData, OfColumns.Assign(DenseFactor.Solve(factor, withData)), gram.Rows));
        return (problem.ContrastedPeriods == 0 ? 0 : OfContrasts(logDet), 0);
    }

    /// <summary>Contrasts across the units add log det H − log det D'D, and take one eigenvalue out of the lag's determinant.</summary>
    private double OfContrasts(double logDet)
    {
        var lag = 1 - ((disturbance.Lag?.Coefficient.Value ?? 0) * sharedEigenvalue);
        return logDet
            - (periods.Length * Math.Log(problem.Units))
            + Math.Log(periods.Length + 1)
            + (2 * periods.Length * Math.Log(lag));
    }

    /// <summary>D'PD, D'Pz and (A'PD)_m, over the full grid.</summary>
    public (Block Own, Block WithData, Block AtGaps) Products()
    {
        var (z, cells, all) = (disturbance.Sample.Data, gaps?.Cells ?? [], problem.Periods);
        Block own = Workspace.Zeros(periods.Length, periods.Length), withData = Workspace.Zeros(periods.Length, z.Columns / all);
        var atGaps = Workspace.Zeros(cells.Length, periods.Length);
        using var scope = Workspace.Open();
        if (disturbance.AlongPeriods() is not { } parts)
        {
            AddInBatches(own, withData, atGaps);
        }
        else
        {
            foreach (var (column, time) in parts)
            {
                var (sum, lagged) = (
                    System.Numerics.Tensors.TensorPrimitives.Sum<double>(column.Values),
                    disturbance.LaggedTransposed(column)
                );
                withData.Assign(
                    withData
                        + Block.Product(time, Block.InnerProduct(column, z, z.Rows).Resize(all, withData.Columns)).RowsAt(periods)
                );
                for (var a = 0; a < periods.Length; a++)
                {
                    Add(own.Row(a), sum, time.Row(periods[a]));
                }

                for (var gap = 0; gap < cells.Length; gap++)
                {
                    Add(atGaps.Row(gap), lagged[cells[gap] / all, 0], time.Row(cells[gap] % all));
                }
            }
        }

        return (own, withData, atGaps);
    }

    private void Add(Span<double> sums, double multiple, ReadOnlySpan<double> ofAllPeriods)
    {
        for (var b = 0; b < sums.Length; b++)
        {
            sums[b] += multiple * ofAllPeriods[periods[b]];
        }
    }

    /// <summary>The same for any disturbance, from a few dummies at a time.</summary>
    private void AddInBatches(Block own, Block withData, Block atGaps)
    {
        var (z, all, first) = (disturbance.Sample.Data, problem.Periods, 0);
        foreach (var batch in periods.Chunk(Disturbance.ColumnsAtOnce))
        {
            using var scope = Workspace.Open();
            var solved = disturbance.Precision(
                Block.Product(Block.Ones(z.Rows), Block.Indicators(all, batch).Resize(1, all * batch.Length))
            );
            var sums = Block.InnerProduct(Block.Ones(z.Rows), solved, z.Rows).Resize(all, batch.Length);
            sums.RowsAt(periods).Transposed().Values.CopyTo(own.Values[(first * own.Columns)..]);
            Block.InnerProduct(solved, z, z.Rows * all).Values.CopyTo(withData.Values[(first * withData.Columns)..]);
            var lagged = disturbance.LaggedTransposed(solved).Resize(z.Rows * all, batch.Length);
            for (var gap = 0; gap < atGaps.Rows; gap++)
            {
                lagged.Row(gaps!.Cells[gap]).CopyTo(atGaps.Row(gap)[first..]);
            }

            first += batch.Length;
        }
    }
}
