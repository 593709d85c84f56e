using System.Numerics.Tensors;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;

namespace SpatialDsl.Forecasting;

/// <summary>
/// Best linear unbiased prediction from a fit. It works on the columns [XL, u], where LL' is the covariance of β and
/// u = Ay − Xβ: whatever predicts u also gives HL, whose squares are β's share of the error variance.
/// Missing cells are first replaced by their conditional means.
/// </summary>
internal sealed class Blup
{
    private readonly Block completed;
    private readonly Block last;
    private readonly Block mean;

    // Φ = P_mm⁻¹(A'P[XL, u])_m: what each missing cell's filling is off by.
    private readonly Block shift;
    private (Block Remainder, Block Effect)? variances;

    public Blup(Problem problem, Estimates estimates)
    {
        (Problem, Estimates) = (problem, estimates);
        Precision = new(problem, problem.Estimator.Code.Algebra(problem.Sample));
        Precision.SetParameters(problem.Parameters.Relative(estimates.Parameters));
        Width = (estimates.CoefficientRoot.FirstOrDefault()?.Length ?? 0) + 1;
        var columns = Project(problem.Design.X, problem.Panel.CellCount, problem.Periods);
        var lagged = Precision.Lagged(new(problem.Units, problem.Periods, problem.Design.Y)).Values;
        for (var cell = 0; cell < lagged.Length; cell++)
        {
            ref var residual = ref columns.Values[(cell * Width) + Width - 1];
            residual = lagged[cell] - residual;
        }

        shift = new(0, Width);
        if (problem.Design.Gaps.Length > 0)
        {
            Gaps = new(problem, Precision);
            Gaps.Refactor();
            shift = DenseFactor.Solve(Gaps.Factor, Gaps.Pull(columns)).Keep();
            columns -= Precision.Lagged(Gaps.Scatter(shift));
        }

        completed = columns.Keep();
        (last, mean) = (Last(completed).Keep(), Precision.Time.Mean(completed).Keep());
    }

    public Problem Problem { get; }

    public Estimates Estimates { get; }

    public PanelPrecision Precision { get; }

    public GapSystem? Gaps { get; }

    public double Variance => Estimates.Parameters[^1];

    /// <summary>The number of columns of [XL, u].</summary>
    public int Width { get; }

    private ModelAlgebra Algebra => Precision.Algebra;

    /// <summary>[XL, Xβ] over time.</summary>
    public Block Project(double[][] x, int cells, int periods)
    {
        var projected = Workspace.Zeros(cells / periods, periods * Width);
        var values = projected.Values;
        for (var j = 0; j < x.Length; j++)
        {
            double[] row = [.. Estimates.CoefficientRoot[j], Estimates.Coefficients[j]];
            for (var cell = 0; cell < cells; cell++)
            {
                var value = x[j][cell];
                for (var k = 0; k < row.Length; k++)
                {
                    values[(cell * row.Length) + k] += value * row[k];
                }
            }
        }

        return projected;
    }

    public double Residual(int cell) => completed.Values[(cell * Width) + Width - 1];

    public double[] Effects => field ??= Algebra.Effects(mean.Slice(Width - 1, 1)).Column(0);

    /// <summary>Each unit's forecast and its error variance, from one later period's [XL, Xβ].</summary>
    public (double[] Values, double[] Variances) Forecast(Block projected, int horizon, bool withVariances = true)
    {
        using var scope = Workspace.Open();
        var predicted = Algebra.Blup(last, mean, horizon);
        var combined = projected - predicted;
        for (var i = 0; i < combined.Rows; i++)
        {
            combined[i, Width - 1] = projected[i, Width - 1] + predicted[i, Width - 1];
        }

        combined = Precision.Reduced(combined);
        if (!withVariances)
        {
            return (combined.Column(Width - 1), []);
        }

        if (variances is null)
        {
            var remainder = Algebra.RemainderVariance().Keep();
            variances = (remainder, Algebra.EffectErrorVariance(remainder).Keep());
        }

        var known = Algebra.ErrorVariance(variances.Value.Remainder, variances.Value.Effect, horizon).Column(0);
        ForGapErrors(errors =>
            AddSquares(known, Precision.Reduced(Algebra.Blup(Last(errors), Precision.Time.Mean(errors), horizon)).Values)
        );
        for (var i = 0; i < known.Length; i++)
        {
            known[i] = (Variance * known[i]) + TensorPrimitives.SumOfSquares<double>(combined.Row(i)[..^1]);
        }

        return (combined.Column(Width - 1), known);
    }

    /// <summary>The conditional mean of each missing cell's response.</summary>
    public double[] GapValues =>
        field ??= [.. Problem.Design.Gaps.Select((cell, gap) => Problem.Design.Y[cell] - shift[gap, Width - 1])];

    public double[] GapVariances()
    {
        var inverseRoot = DenseFactor.InverseRoot(Gaps!.Factor);
        return
        [
            .. Enumerable
                .Range(0, shift.Rows)
                .Select(gap =>
                    (Variance * TensorPrimitives.SumOfSquares<double>(inverseRoot.Row(gap)))
                    + TensorPrimitives.SumOfSquares<double>(shift.Row(gap)[..^1])
                ),
        ];
    }

    /// <summary>Visits, a few at a time, the independent components of the error in the completed u, per unit of σ_e.</summary>
    public void ForGapErrors(Action<Block> visit)
    {
        foreach (var batch in Enumerable.Range(0, shift.Rows).Chunk(Math.Max(4, PanelPrecision.ColumnsAtOnce / Problem.Periods)))
        {
            using var scope = Workspace.Open();
            visit(Precision.Lagged(Gaps!.Scatter(DenseFactor.SolveUpper(Gaps.Factor, Block.Indicators(shift.Rows, batch)))));
        }
    }

    /// <summary>Adds to each sum the squares of its equal share of the values.</summary>
    public static void AddSquares(double[] sums, ReadOnlySpan<double> values)
    {
        var share = values.Length / sums.Length;
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] += TensorPrimitives.SumOfSquares(values.Slice(i * share, share));
        }
    }

    private Block Last(Block overTime) =>
        overTime.Slice(overTime.Columns - (overTime.Columns / Problem.Periods), overTime.Columns / Problem.Periods);
}
