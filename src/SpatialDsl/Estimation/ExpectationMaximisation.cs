using System.Numerics.Tensors;
using SpatialDsl.Disturbances;
using SpatialDsl.Kernels;
using SpatialDsl.Spatial;

namespace SpatialDsl.Estimation;

/// <summary>
/// The exact EM algorithm of Goulard, Laurent and Thomas-Agnan, for any disturbance. The E step finds the missing
/// responses' conditional mean and covariance Σ* = σ²_e P_mm⁻¹. The M step maximises the full grid's likelihood at that
/// mean, with tr(P_mm Σ*) added to the residual sum of squares.
/// </summary>
internal sealed class ExpectationMaximisation
{
    private const int MostIterations = 1000;
    private const double Tolerance = 1e-6;
    private readonly Problem problem;
    private readonly Disturbance disturbance;
    private readonly GapSystem gaps;

    // The conditional mean of the missing responses, less the values they were filled with, and their covariance.
    private readonly Block shift;
    private readonly Block covariance;

    public ExpectationMaximisation(Problem problem)
    {
        this.problem = problem;
        disturbance = problem.NewDisturbance();
        gaps = new(problem, disturbance);
        (shift, covariance) = (new(gaps.Cells.Length, 1), new(gaps.Cells.Length, gaps.Cells.Length));
    }

    public static Estimates Estimate(Problem problem)
    {
        if (!problem.Model.Method.IsJointLikelihood)
        {
            throw new InputException(
                "The EM algorithm maximises one joint likelihood, so it needs method = ML. Use that, or --missing drop."
            );
        }

        if (problem.Model.EstimatesScales || problem.Model.HasPeriodScales)
        {
            throw Say.BadInput(
                $"The EM algorithm does not estimate the scales of variance = {(problem.Model.EstimatesScales ? "UNIT" : "PERIOD")}. Use --missing exact."
            );
        }

        // EM gives no standard errors, so the observed likelihood confirms its end point and measures the curvature there.
        return MaximumLikelihood.Conclude(
            ParameterSearch.At(new SparseLikelihood(problem), new ExpectationMaximisation(problem).Iterate())
        );
    }

    /// <summary>Returns the parameters at which the iterations come to rest.</summary>
    public double[] Iterate()
    {
        var (parameters, variance) = (Array.Empty<double>(), 0.0);
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            using var scope = Workspace.Open();
            var expected = new ExpectedLikelihood(problem, Completed(), covariance);

            // The first few steps, while the filling is still settling, look for other maxima too.
            var from = iteration is 0 or 3 ? ParameterSearch.Maximise(expected) : ParameterSearch.At(expected, parameters);
            var to = ParameterSearch.Climb(from, 1e-12);
            parameters = to.Parameters();
            var (relative, next) = problem.Parameters.Relative(parameters);
            var moves = from.Point.X.Zip(to.Point.X, (a, b) => Math.Abs(a - b));
            var change = moves.Append(Math.Abs((variance / next) - 1)).Append(Expect(relative, next, expected.Residuals())).Max();
            variance = next;
            if (change < Tolerance && iteration > 3)
            {
                break;
            }
        }

        return parameters;
    }

    /// <summary>The E step. Returns how far the conditional means moved, in standard deviations.</summary>
    private double Expect(double[] values, double variance, Block residuals)
    {
        disturbance.SetParameters(values);
        gaps.Refactor();

        var solved = gaps.Shift(residuals);
        var moved = 0.0;
        for (var gap = 0; gap < shift.Rows; gap++)
        {
            var mean = -solved[gap, 0];
            (moved, shift[gap, 0]) = (Math.Max(moved, Math.Abs(mean - shift[gap, 0])), mean);
        }

        var inverse = gaps.Factor.Solve(Block.Identity(shift.Rows));
        (variance * inverse).Values.CopyTo(covariance.Values);
        return moved / Math.Sqrt(variance);
    }

    /// <summary>The sample with y, and Wy, at the conditional means.</summary>
    private Sample Completed()
    {
        var (sample, response) = (problem.Sample, problem.Design.X.Length);
        var (data, change) = (sample.Data.Keep(), gaps.Scatter(shift));
        var lagged = Workspace.Zeros(change.Rows, change.Columns);
        if (problem.Model.LagWeights is { } lag)
        {
            SparseAlgebra.Multiply(sample.Weights[lag].Entries, change.Values, change.Columns, lagged.Values, 1, 0);
        }

        for (var cell = 0; cell < change.Values.Length; cell++)
        {
            var row = data.Values.Slice(cell * sample.Width, sample.Width);
            row[response] += change.Values[cell];
            row[^1] += lagged.Values[cell];
        }

        return sample.With(data, sample.Scales);
    }

    /// <summary>The expected log-likelihood of the full grid.</summary>
    private sealed class ExpectedLikelihood : Likelihood, IGramCorrection
    {
        private readonly Disturbance disturbance;
        private readonly CellSet cells;
        private readonly Block covariance;

        public ExpectedLikelihood(Problem problem, Sample completed, Block covariance)
            : base(problem)
        {
            (disturbance, cells, this.covariance) = (
                problem.Compiled.DisturbanceOn(completed),
                problem.Design.GapSet,
                covariance
            );
            Periods = PeriodEffects.For(problem, disturbance, gaps: null);
            Gaussian = new(problem.Design.X.Length, problem.Observations + cells.Count) { Corrections = [this, Periods] };
        }

        public override Gaussian Gaussian { get; }

        public (double LogDet, double Squares) Adjust(Block gram)
        {
            var submatrix = Workspace.Rent(cells.Count, cells.Count);
            disturbance.PrecisionAt(cells, submatrix, Problem.Options.CancellationToken);
            return (0, TensorPrimitives.Dot<double>(submatrix.Values, covariance.Values));
        }

        protected override double Compute(ReadOnlySpan<double> values)
        {
            disturbance.SetParameters(values);
            return disturbance.LogLikelihood(Gaussian);
        }
    }
}
