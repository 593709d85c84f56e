using SpatialDsl.Kernels;

namespace SpatialDsl.Estimation;

/// <summary>The likelihood as a model's generated algebra computes it, for any weights and any gaps.</summary>
internal sealed class SparseLikelihood : Likelihood
{
    private readonly PanelPrecision precision;

    public SparseLikelihood(Problem problem)
        : base(problem)
    {
        precision = new(problem, problem.Estimator.Code.Algebra(problem.Sample));
        Gaussian = new(problem.Design.X.Length, problem.Observations)
        {
            Gaps = problem.Design.Gaps.Length > 0 ? new GapSystem(problem, precision) : null,
        };
    }

    public override Gaussian Gaussian { get; }

    protected override double Compute(ReadOnlySpan<double> values)
    {
        precision.SetParameters(values);
        return precision.Algebra.LogLikelihood(Gaussian);
    }
}
