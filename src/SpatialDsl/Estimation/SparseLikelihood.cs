using SpatialDsl.Disturbances;
using SpatialDsl.Kernels;

namespace SpatialDsl.Estimation;

/// <summary>The likelihood as a model's generated algebra computes it, for any weights and any gaps.</summary>
internal sealed class SparseLikelihood : Likelihood
{
    private readonly Disturbance disturbance;

    public SparseLikelihood(Problem problem)
        : base(problem)
    {
        disturbance = problem.NewDisturbance();
        Gaussian = new(problem.Design.X.Length, problem.Observations)
        {
            Gaps = problem.Design.Gaps.Length > 0 ? new GapSystem(problem, disturbance) : null,
        };
    }

    public override Gaussian Gaussian { get; }

    protected override double Compute(ReadOnlySpan<double> values)
    {
        disturbance.SetParameters(values);
        return disturbance.LogLikelihood(Gaussian);
    }
}
