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
        Gaussian = new(problem.Design.X.Length, problem.Observations) { Gaps = gaps };
    }

    public override Gaussian Gaussian { get; }

    public Disturbance Disturbance { get; }

    /// <summary>u at the last evaluation, with the gaps at their conditional means.</summary>
    public Block Residuals()
    {
        var (data, combination) = (Problem.Sample.Data, Workspace.Rent(Problem.Sample.Width, 1));
        Gaussian.ResidualWeights(combination.Values);
        var u = Block
            .Product(Workspace.Copy(data).Resize(Problem.Panel.CellCount, combination.Rows), combination)
            .Resize(data.Rows, Problem.Periods);
        return gaps is null ? u : u - Disturbance.Lagged(gaps.Scatter(DenseFactor.Solve(gaps.Factor, gaps.Pull(u))));
    }

    protected override double Compute(ReadOnlySpan<double> values)
    {
        Disturbance.SetParameters(values);
        return Disturbance.LogLikelihood(Gaussian);
    }
}
