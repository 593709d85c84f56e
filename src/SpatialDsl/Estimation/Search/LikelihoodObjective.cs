namespace SpatialDsl.Estimation;

/// <summary>−ℓ over a search space.</summary>
internal sealed class LikelihoodObjective(Likelihood likelihood, SearchSpace space) : Objective
{
    private readonly double[] values = new double[likelihood.Problem.Parameters.All.Length];
    private readonly double[] scores = new double[likelihood.Problem.Parameters.All.Length];

    public Likelihood Likelihood => likelihood;

    public SearchSpace Space => space;

    public override double[] Lower => space.Lower;

    public override double[] Upper => space.Upper;

    public override bool HasGradient { get; } = likelihood is SpectralLikelihood && !space.SearchesVariance;

    public override double Value(ReadOnlySpan<double> x)
    {
        var variance = space.Decode(x, values);
        var logLikelihood = likelihood.Evaluate(values, variance);
        likelihood.Problem.Progress.Count(logLikelihood, likelihood.Problem.Options.Progress);
        return double.IsFinite(logLikelihood) ? -logLikelihood : double.PositiveInfinity;
    }

    public override void LastGradient(ReadOnlySpan<double> x, Span<double> gradient)
    {
        ((SpectralLikelihood)likelihood).Score(values, scores);
        ((ClosedFormSpace)space).Chain(values, scores, gradient);
    }

    public Point At(double[] x) => new(x, Value(x));

    /// <summary>The largest of the units' shock variances at a point, over the pivot.</summary>
    public double LargestShock(Point point)
    {
        var relative = new double[values.Length];
        space.Decode(point.X, relative);
        return likelihood.Problem.Parameters.Shocks.Max(i => relative[i]);
    }

    /// <summary>The parameters of the last evaluation, on their natural scale.</summary>
    public double[] LastParameters() => likelihood.Problem.Parameters.Natural(values, likelihood.Gaussian.Variance);
}
