using SpatialDsl.Estimation.ClosedForm;
using SpatialDsl.Estimation.Search;

namespace SpatialDsl.Estimation;

/// <summary>−ℓ over a search space.</summary>
internal sealed class LikelihoodObjective(Likelihood likelihood, SearchSpace space) : Objective
{
    private readonly double[] values = new double[likelihood.Problem.Parameters.All.Length];
    private readonly double[] scores = new double[likelihood.Problem.Parameters.All.Length];
    private double best = double.NegativeInfinity;

    public Likelihood Likelihood => likelihood;

    public SearchSpace Space => space;

    public override double[] Lower => space.Lower;

    public override double[] Upper => space.Upper;

    public override bool HasGradient { get; } = likelihood is SpectralLikelihood && !space.SearchesVariance;

    public int Evaluations { get; private set; }

    public override double Value(ReadOnlySpan<double> x)
    {
        var variance = space.Decode(x, values);
        var logLikelihood = likelihood.Evaluate(values, variance);
        best = logLikelihood > best ? logLikelihood : best;
        Evaluations++;
        likelihood.Problem.Options.Progress?.Report(new(Evaluations, best));
        return double.IsFinite(logLikelihood) ? -logLikelihood : double.PositiveInfinity;
    }

    public override void LastGradient(ReadOnlySpan<double> x, Span<double> gradient)
    {
        ((SpectralLikelihood)likelihood).Score(values, scores);
        ((ClosedFormSpace)space).Chain(values, scores, gradient);
    }

    public Point At(double[] x) => new(x, Value(x));

    /// <summary>The parameters of the last evaluation, on their natural scale.</summary>
    public double[] LastParameters() => likelihood.Problem.Parameters.Natural(values, likelihood.Gaussian.Variance);
}
