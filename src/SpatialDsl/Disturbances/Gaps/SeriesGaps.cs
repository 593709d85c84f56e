using System.Numerics.Tensors;
using SpatialDsl.Kernels;

namespace SpatialDsl.Disturbances.Gaps;

/// <summary>
/// The gaps of a sum of processes behind one SAR filter or none. In K₁⁻¹ ⊗ A'S⁻¹A, a gap is tied only to those of its own unit and
/// of units nearby. A common path adds one column for each period that has a gap, and groups one for each group.
/// </summary>
internal sealed class SeriesGaps : SparseGaps
{
    private readonly Disturbance disturbance;
    private readonly OneFilterAlgebra algebra;
    private readonly LiveFactor space;
    private readonly Block across = new(0, 0);

    public SeriesGaps(Disturbance disturbance, OneFilterAlgebra algebra, CellSet set)
        : base(set)
    {
        (this.disturbance, this.algebra) = (disturbance, algebra);
        space = new Cholesky(disturbance.SparsePrecisionOf(disturbance.Model.Remainder)).Factor;
        var pattern = space.Layout.Pattern;
        Sparse = new(set, set.Count, (gap, add) =>
        {
            var (unit, ofPeriod) = (set.Units[set.UnitOf[gap]], set.PeriodOf[gap] * set.Periods.Length);
            for (var p = pattern.RowStart[unit]; p < pattern.RowStart[unit + 1]; p++)
            {
                var j = Array.BinarySearch(set.Units, pattern.ColumnIndex[p]);
                for (var other = j < 0 ? 0 : set.Starts[j]; j >= 0 && other < set.Starts[j + 1]; other++)
                {
                    add(other, p, ofPeriod + set.PeriodOf[other]);
                }
            }
        });
    }

    public override ProductSystem Sparse { get; }

    /// <summary>
    /// The gaps' errors e reach a unit's forecast as b'e_i, through its own filter weights, and as (A⁻¹ι)_i φ'e, through the
    /// common path's.
    /// </summary>
    public override Block? ForecastVariance(int[] horizons)
    {
        if (algebra.Groups is not null)
        {
            return null;
        }

        var (inverse, own) = (Sparse.SelectedInverse(), WeightsOf(algebra.Across, horizons));
        var variance = Workspace.Zeros(disturbance.Sample.Units, horizons.Length);
        Block shared = algebra.Along is null ? 0 * own : SharedWeights(own, horizons), solved = Solve(shared);
        var reach = disturbance.Reduced(Block.Ones(variance.Rows));
        foreach (var (k, unit) in Set.Units.Index())
        {
            using var scope = Workspace.Open();
            int[] gaps = [.. Enumerable.Range(Set.Starts[k], Set.Starts[k + 1] - Set.Starts[k])];
            var covariance = Block.Of(gaps.Length, gaps.Length, (a, b) => inverse(gaps[a], gaps[b]));
            if (Middle.Rows > 0 && Spread.RowsAt(gaps) is var spread)
            {
                covariance -= Block.Product(Block.Product(spread, Middle), spread.Transposed());
            }

            var weights = own.RowsAt(gaps);
            AddProducts(
                variance.Row(unit),
                weights,
                Block.Product(covariance, weights) + (2 * reach[unit, 0] * solved.RowsAt(gaps))
            );
        }

        var ofPath = Workspace.Zeros(1, horizons.Length);
        AddProducts(ofPath.Values, shared, solved);
        return variance + Block.Product(reach.ScaledRows(reach.Values), ofPath);
    }

    protected override (double LogDet, bool HasChanged) RefactorSparse()
    {
        var values = Workspace.Rent(1, space.Layout.Pattern.Count);
        space.Assemble(values.Values);
        var hasChanged = Sparse.Refactor(values, across.Assign(algebra.Across.InverseAt(Set.Periods)));
        return (Sparse.LogDet, hasChanged);
    }

    protected override Block SolveSparse(Block x) => Sparse.SolveInPlace(Workspace.Copy(x));

    protected override double[] SparseVariances()
    {
        var inverse = Sparse.SelectedInverse();
        return [.. Enumerable.Range(0, Set.Count).Select(gap => inverse(gap, gap))];
    }

    protected override (Block Rows, Block Core)? LowRank()
    {
        var groups = algebra.Groups?.PrecisionAt(Set, disturbance.Lag);
        if (algebra.Along is null)
        {
            return groups;
        }

        var (direction, size) = (disturbance.LaggedTransposed(algebra.Direction()), Set.Periods.Length);
        var (rows, core) = (
            Workspace.Zeros(Set.Count, size + (groups?.Core.Rows ?? 0)),
            algebra.Along.InverseAt(Set.Periods) - across
        );
        for (var gap = 0; gap < Set.Count; gap++)
        {
            rows[gap, Set.PeriodOf[gap]] = direction[Set.Units[Set.UnitOf[gap]], 0];
            groups?.Rows.Row(gap).CopyTo(rows.Row(gap)[size..]);
        }

        return groups is not var (_, other)
            ? (rows, core)
            : (
                rows,
                Block.Of(
                    rows.Columns,
                    rows.Columns,
                    (a, b) =>
                        a < size != b < size ? 0
                        : a < size ? core[a, b]
                        : other[a - size, b - size]
                )
            );
    }

    private static void AddProducts(Span<double> sums, Block a, Block b)
    {
        for (var row = 0; row < a.Rows; row++)
        {
            TensorPrimitives.MultiplyAdd<double>(a.Row(row), b.Row(row), sums, sums);
        }
    }

    /// <summary>The weight of each gap's period in a filter's forecasts.</summary>
    private Block WeightsOf(Kalman kalman, int[] horizons) =>
        kalman.Forecast(Block.Indicators(disturbance.Sample.Periods, Set.Periods).Transposed(), horizons).RowsAt(Set.PeriodOf);

    /// <summary>φ: how much more the common filter weights a gap's period, times its unit's share A'q / ι'q of the mean.</summary>
    private Block SharedWeights(Block own, int[] horizons)
    {
        var shares = disturbance.LaggedTransposed(algebra.MeanWeights().Weights);
        return (WeightsOf(algebra.Along!, horizons) - own).ScaledRows(shares.RowsAt(Set.Units).RowsAt(Set.UnitOf).Values);
    }
}
