using System.Numerics.Tensors;
using SpatialDsl.Disturbances;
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

    // Φ = P_mm⁻¹(A'P[XL, u])_m: what each missing cell's filling is off by.
    private readonly Block shift;

    public Blup(Problem problem, Estimates estimates)
    {
        (Problem, Estimates) = (problem, estimates);
        (var values, Variance) = problem.Parameters.Relative(estimates.Parameters);
        Disturbance = problem.NewDisturbance();
        Disturbance.SetParameters(values);
        Width = (estimates.CoefficientRoot.FirstOrDefault()?.Length ?? 0) + 1;
        var columns = Project(problem.Design.X, problem.Panel.CellCount, problem.Periods);
        var lagged = Disturbance.Lagged(new(problem.Units, problem.Periods, problem.Design.Y)).Values;
        for (var cell = 0; cell < lagged.Length; cell++)
        {
            ref var residual = ref columns.Values[(cell * Width) + Width - 1];
            residual = lagged[cell] - residual;
        }

        shift = new(0, Width);
        if (problem.Design.Gaps.Length > 0)
        {
            Gaps = new(problem, Disturbance);
            Gaps.Refactor();
            shift = DenseFactor.Solve(Gaps.Factor, Gaps.Pull(columns)).Keep();
            columns -= Disturbance.Lagged(Gaps.Scatter(shift));
        }

        completed = columns.Keep();
    }

    public Problem Problem { get; }

    public Estimates Estimates { get; }

    public Disturbance Disturbance { get; }

    public GapSystem? Gaps { get; }

    /// <summary>What the disturbance's variances are relative to.</summary>
    public double Variance { get; }

    /// <summary>The number of columns of [XL, u].</summary>
    public int Width { get; }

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

    /// <summary>u over time, with the gaps at their conditional means.</summary>
    public Block Residuals => field ??= LastOfEach(completed).Keep();

    public double[] Effects => field ??= Disturbance.Effects(Residuals).Column(0);

    /// <summary>The part of u that is the units' own shocks, by cell.</summary>
    public double[] Remainders => field ??= Disturbance.Remainder(Residuals).Values.ToArray();

    /// <summary>The forecasts and their error variances by cell, from [XL, Xβ] over some later periods.</summary>
    public (double[] Values, double[] Variances) Forecast(Block projected, int[] horizons, bool withVariances = true)
    {
        using var scope = Workspace.Open();
        var predicted = Disturbance.Forecast(completed, horizons);
        var combined = projected - predicted;
        for (var at = Width - 1; at < combined.Values.Length; at += Width)
        {
            combined.Values[at] = projected.Values[at] + predicted.Values[at];
        }

        combined = Disturbance.Reduced(combined);
        var values = LastOfEach(combined).Values.ToArray();
        if (!withVariances)
        {
            return (values, []);
        }

        var variances = Disturbance.ForecastVariance(horizons).Values.ToArray();
        ForGapErrors(errors => Disturbance.Reduced(Disturbance.Forecast(errors, horizons)).AddSquaresTo(variances));
        for (var cell = 0; cell < variances.Length; cell++)
        {
            var ofCoefficients = combined.Values.Slice(cell * Width, Width - 1);
            variances[cell] = (Variance * variances[cell]) + TensorPrimitives.SumOfSquares<double>(ofCoefficients);
        }

        return (values, variances);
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

    /// <summary>Visits, a few at a time, the independent components of the error in the completed u, on the relative scale.</summary>
    public void ForGapErrors(Action<Block> visit)
    {
        foreach (var batch in Enumerable.Range(0, shift.Rows).Chunk(Math.Max(4, Disturbance.ColumnsAtOnce / Problem.Periods)))
        {
            using var scope = Workspace.Open();
            visit(Disturbance.Lagged(Gaps!.Scatter(DenseFactor.SolveUpper(Gaps.Factor, Block.Indicators(shift.Rows, batch)))));
        }
    }

    private Block LastOfEach(Block overTime) => OverTime.LastColumn(overTime, Width);
}
