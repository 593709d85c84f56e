using System.Numerics.Tensors;
using SpatialDsl.Disturbances;
using SpatialDsl.Kernels;
using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.Forecasting;

/// <summary>
/// One period as Goulard, Laurent and Thomas-Agnan see it: Ay = trend + Fe with A = I − γW, observed on S and not on O.
/// Its precision Q = A'(FF')⁻¹A and its covariance Σ are only ever applied to a few columns.
/// </summary>
internal sealed class PartlyObservedPeriod
{
    private readonly Disturbance disturbance;
    private readonly TermFilter filter;
    private readonly SparseMatrix neighbours;
    private readonly double[] y;
    private readonly double[] corrected;

    /// <summary>The response is NaN on O. <paramref name="neighbours"/> is the W that says who neighbours whom.</summary>
    public PartlyObservedPeriod(Disturbance disturbance, SparseMatrix neighbours, double[] trend, double[] y)
    {
        (this.disturbance, this.neighbours, this.y) = (disturbance, neighbours, y);
        filter = disturbance.FilterOf(disturbance.Model.Remainder);
        Unobserved = [.. Enumerable.Range(0, y.Length).Where(i => double.IsNaN(y[i]))];
        corrected = disturbance.Reduced(new(trend.Length, 1, trend)).Column(0);
    }

    public int[] Unobserved { get; }

    /// <summary>TC = (A⁻¹ trend)_O.</summary>
    public double[] TrendCorrected() => Array.ConvertAll(Unobserved, o => corrected[o]);

    /// <summary>BP = TC_O − Q_OO⁻¹ Q_OS (y − TC)_S.</summary>
    public double[] Best() => BestFrom(Enumerable.Range(0, y.Length));

    /// <summary>BPN: the same with S cut down to J, the observed neighbours of O.</summary>
    public double[] BestFromNeighbours() => BestFrom(Unobserved.SelectMany(o => neighbours.ColumnsOf(o).ToArray()));

    /// <summary>TC_O − Q_OO⁻¹ Q_OJ (y − TC)_J, where J is the observed ones among the given units.</summary>
    public double[] BestFrom(IEnumerable<int> units)
    {
        using var scope = Workspace.Open();
        var precision = OverUnobserved(batch => Precision(Block.Indicators(y.Length, batch)).RowsAt(Unobserved));
        DenseFactor.Factor(precision);
        var correction = DenseFactor.Solve(precision, Precision(Residuals(units)).RowsAt(Unobserved));
        return [.. Unobserved.Select((o, k) => corrected[o] - correction[k, 0])];
    }

    /// <summary>BPW = TC_O + Σ_OS V (V'Σ_SS V)⁻ V'(y − TC)_S, with V = W_OS'.</summary>
    public double[] BestFromWeightedSums()
    {
        using var scope = Workspace.Open();
        var count = Unobserved.Length;
        var both = OverUnobserved(
            batch =>
            {
                var covariance = Covariance(ObservedNeighbours(batch));
                var stacked = Workspace.Rent(2 * count, batch.Length);
                WeightedSums(covariance).Values.CopyTo(stacked.Values);
                covariance.RowsAt(Unobserved).Values.CopyTo(stacked.Values[(count * batch.Length)..]);
                return stacked;
            },
            2 * count
        );
        var weights = SolveSemidefinite(both, WeightedSums(Residuals(Enumerable.Range(0, y.Length))).Column(0));
        return [.. Unobserved.Select((o, k) => corrected[o] + TensorPrimitives.Dot<double>(both.Row(count + k), weights))];
    }

    /// <summary>
    /// Solves with the top square of the matrix. A sum that the earlier ones determine adds nothing and gets weight 0:
    /// that of a unit with no observed neighbour, or with the same neighbours as another.
    /// </summary>
    private static double[] SolveSemidefinite(Block matrix, double[] right)
    {
        for (var i = 0; i < right.Length; i++)
        {
            var row = matrix.Row(i);
            var diagonal = row[i];
            for (var j = 0; j < i; j++)
            {
                row[j] = (row[j] - TensorPrimitives.Dot<double>(row[..j], matrix.Row(j)[..j])) / matrix[j, j];
            }

            var pivot = diagonal - TensorPrimitives.SumOfSquares<double>(row[..i]);
            row[i] = pivot > 1e-11 * diagonal ? Math.Sqrt(pivot) : double.PositiveInfinity;
            right[i] = (right[i] - TensorPrimitives.Dot<double>(row[..i], right.AsSpan(0, i))) / row[i];
        }

        for (var i = right.Length - 1; i >= 0; i--)
        {
            right[i] /= matrix[i, i];
            TensorPrimitives.MultiplyAdd<double>(matrix.Row(i)[..i], -right[i], right.AsSpan(0, i), right.AsSpan(0, i));
        }

        return right;
    }

    private Block Precision(Block x) => disturbance.LaggedTransposed(filter.Precision(disturbance.Lagged(x)));

    private Block Covariance(Block x) => disturbance.Reduced(filter.Covariance(disturbance.Lag?.T.Solve(x) ?? x));

    /// <summary>y − TC at the observed ones among the units, and zero elsewhere.</summary>
    private Block Residuals(IEnumerable<int> units)
    {
        var residuals = Workspace.Zeros(y.Length, 1);
        foreach (var i in units.Where(i => !double.IsNaN(y[i])))
        {
            residuals[i, 0] = y[i] - corrected[i];
        }

        return residuals;
    }

    /// <summary>The columns of V for some of O.</summary>
    private Block ObservedNeighbours(int[] batch)
    {
        var columns = Workspace.Zeros(y.Length, batch.Length);
        ForObservedLinks(batch, (k, j, weight) => columns[j, k] = weight);
        return columns;
    }

    /// <summary>V'x.</summary>
    private Block WeightedSums(Block x)
    {
        var sums = Workspace.Zeros(Unobserved.Length, x.Columns);
        ForObservedLinks(Unobserved, (k, j, weight) =>
            TensorPrimitives.MultiplyAdd<double>(x.Row(j), weight, sums.Row(k), sums.Row(k))
        );
        return sums;
    }

    private void ForObservedLinks(int[] units, Action<int, int, double> visit)
    {
        for (var k = 0; k < units.Length; k++)
        {
            for (var p = neighbours.RowStart[units[k]]; p < neighbours.RowStart[units[k] + 1]; p++)
            {
                if (!double.IsNaN(y[neighbours.ColumnIndex[p]]))
                {
                    visit(k, neighbours.ColumnIndex[p], neighbours.Values[p]);
                }
            }
        }
    }

    /// <summary>Builds a matrix with one column for each of O, a few columns at a time.</summary>
    private Block OverUnobserved(Func<int[], Block> columnsFor, int? rows = null)
    {
        var (matrix, first) = (Workspace.Rent(rows ?? Unobserved.Length, Unobserved.Length), 0);
        foreach (var batch in Unobserved.Chunk(Disturbance.ColumnsAtOnce))
        {
            using var scope = Workspace.Open();
            var columns = columnsFor(batch);
            for (var i = 0; i < matrix.Rows; i++)
            {
                columns.Row(i).CopyTo(matrix.Row(i)[first..]);
            }

            first += batch.Length;
        }

        return matrix;
    }
}
