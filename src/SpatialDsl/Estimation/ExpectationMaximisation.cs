using System.Numerics.Tensors;
using SpatialDsl.Disturbances;
using SpatialDsl.Estimation.ClosedForm;
using SpatialDsl.Estimation.Search;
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
    private readonly SearchSpace space;
    private readonly Disturbance disturbance;
    private readonly GapSystem gaps;

    // The conditional mean of the missing responses, less the values they were filled with, and their covariance.
    private readonly Block shift;
    private readonly Block covariance;

    public ExpectationMaximisation(Problem problem)
    {
        (this.problem, space) = (problem, new ClosedFormSpace(problem));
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

        // EM gives no standard errors, so the observed likelihood confirms its end point and measures the curvature there.
        var observed = new LikelihoodObjective(new SparseLikelihood(problem), new ClosedFormSpace(problem));
        return MaximumLikelihood.Conclude(observed, observed.At(new ExpectationMaximisation(problem).Iterate()));
    }

    /// <summary>Returns the point of the search space at which the iterations come to rest.</summary>
    public double[] Iterate()
    {
        var (x, variance) = (Array.Empty<double>(), 0.0);
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            using var scope = Workspace.Open();
            var objective = new LikelihoodObjective(new ExpectedLikelihood(problem, Completed(), gaps.Cells, covariance), space);

            // The first few steps, while the filling is still settling, look for other maxima too.
            var next =
                space.Free.Length == 0 ? x
                : iteration is 0 or 3 ? new GlobalSearch(objective).Run().X
                : new LocalSearch(objective, [.. Enumerable.Range(0, x.Length)]).Descend(objective.At(x), 1e-12).X;
            objective.Value(next);
            var gaussian = objective.Likelihood.Gaussian;
            var change = x.Zip(next, (a, b) => Math.Abs(a - b)).Append(Math.Abs((variance / gaussian.Variance) - 1)).Max();
            (x, variance) = (next, gaussian.Variance);
            if (
                Math.Max(change, Expect(problem.Parameters.Relative(objective.LastParameters()).Values, gaussian)) < Tolerance
                && iteration > 3
            )
            {
                break;
            }
        }

        return x;
    }

    /// <summary>The E step. Returns how far the conditional means moved, in standard deviations.</summary>
    private double Expect(double[] values, Gaussian gaussian)
    {
        disturbance.SetParameters(values);
        gaps.Refactor();

        // u = z(−β, 1, −γ).
        var combination = new double[problem.Sample.Width];
        gaussian.Coefficients(combination);
        combination[^1] = gaussian.Gamma;
        combination[gaussian.Regressors] = -1;
        var solved = DenseFactor.Solve(gaps.Factor, gaps.Pull(problem.Sample.Data));
        var moved = 0.0;
        for (var gap = 0; gap < shift.Rows; gap++)
        {
            var mean = TensorPrimitives.Dot<double>(solved.Row(gap), combination);
            (moved, shift[gap, 0]) = (Math.Max(moved, Math.Abs(mean - shift[gap, 0])), mean);
        }

        var inverse = DenseFactor.Solve(gaps.Factor, Block.Indicators(shift.Rows, [.. Enumerable.Range(0, shift.Rows)]));
        (gaussian.Variance * inverse).Values.CopyTo(covariance.Values);
        return moved / Math.Sqrt(gaussian.Variance);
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

        return new(data, sample.Periods, sample.IsSerial, sample.Weights, sample.Groups);
    }

    /// <summary>The expected log-likelihood of the full grid.</summary>
    private sealed class ExpectedLikelihood : Likelihood, IGapTerms
    {
        private readonly Disturbance disturbance;
        private readonly CellSet cells;
        private readonly Block covariance;

        public ExpectedLikelihood(Problem problem, Sample completed, int[] cells, Block covariance)
            : base(problem)
        {
            (disturbance, this.cells, this.covariance) = (problem.Compiled.DisturbanceOn(completed), new(cells, problem.Periods), covariance);
            Gaussian = new(problem.Design.X.Length, problem.Observations + cells.Length) { Gaps = this };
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
