using SpatialDsl.Disturbances;
using SpatialDsl.Kernels;

namespace SpatialDsl.Estimation;

/// <summary>The likelihood as a model's generated algebra computes it, for any weights and any gaps.</summary>
internal sealed class SparseLikelihood : Likelihood
{
    private readonly GapSystem? gaps;

    public SparseLikelihood(Problem problem)
        : base(problem)
    {
        Disturbance = problem.NewDisturbance();
        gaps = problem.Design.Gaps.Length > 0 ? new(problem, Disturbance) : null;
        Periods = PeriodEffects.For(problem, Disturbance, gaps);
        Gaussian = new(problem.Design.X.Length, problem.Observations) { Corrections = [gaps, Periods] };
    }

    public override Gaussian Gaussian { get; }

    public Disturbance Disturbance { get; }

    /// <summary>u at the last evaluation, with the gaps at their conditional means.</summary>
    public Block CompletedResiduals()
    {
        var u = Residuals();
        return gaps is null ? u : u - gaps.InResiduals(gaps.Shift(u));
    }

    protected override double Compute(ReadOnlySpan<double> values)
    {
        Disturbance.SetParameters(values);
        return Disturbance.LogLikelihood(Gaussian);
    }
}
