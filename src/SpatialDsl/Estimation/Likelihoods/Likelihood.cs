using SpatialDsl.Kernels;

namespace SpatialDsl.Estimation;

/// <summary>The log-likelihood of a problem as a function of its parameters, with β concentrated out.</summary>
internal abstract class Likelihood(Problem problem)
{
    public Problem Problem => problem;

    /// <summary>Holds the GLS results of the last evaluation.</summary>
    public abstract Gaussian Gaussian { get; }

    /// <summary>Holds the period effects of the last evaluation, if the model has any.</summary>
    protected PeriodEffects? Periods { get; init; }

    /// <summary>The quickest exact path for the problem.</summary>
    public static Likelihood For(Problem problem) =>
        SpectralLikelihood.Suits(problem) ? new SpectralLikelihood(problem) : new SparseLikelihood(problem);

    /// <summary>NaN at an infeasible point.</summary>
    /// <param name="values">The parameters as the algebra takes them.</param>
    /// <param name="variance">The variance that the others are relative to, or NaN to concentrate it out.</param>
    public double Evaluate(ReadOnlySpan<double> values, double variance = double.NaN)
    {
        problem.Options.CancellationToken.ThrowIfCancellationRequested();
        using var scope = Workspace.Open();
        (Gaussian.Gamma, Gaussian.GivenVariance) = (problem.Parameters.GammaOf(values), variance);
        return Compute(values);
    }

    /// <summary>β at the last evaluation.</summary>
    public double[] Coefficients()
    {
        using var scope = Workspace.Open();
        var weights = ResidualWeights();
        return problem.Basis.Coefficients(weights, Periods is null ? null : Block.Product(Periods.OfColumns, weights));
    }

    /// <summary>(−β, 1, −γ) at the last evaluation, as a column, where β is on the orthogonal basis.</summary>
    public Block ResidualWeights()
    {
        var weights = Workspace.Rent(problem.Sample.Width, 1);
        Gaussian.ResidualWeights(weights.Values);
        return weights;
    }

    /// <summary>u over time at the last evaluation, with the gaps as they were filled.</summary>
    public Block Residuals()
    {
        var weights = ResidualWeights();
        var u = problem.Sample.Combined(weights);
        if (Periods is not null)
        {
            problem.Basis.Periods!.Subtract(Block.Product(Periods.OfColumns, weights).Values, u.Values);
        }

        return u;
    }

    /// <summary>GLS at the given natural parameters, which get no standard errors.</summary>
    public Estimates At(double[] parameters)
    {
        var (values, variance) = problem.Parameters.Relative(parameters);
        var logLikelihood = Evaluate(values, variance);
        if (!double.IsFinite(logLikelihood))
        {
            throw new FitException(
                "The covariance is numerically singular at these parameters. Move them away from their bounds, or use a simpler filter."
            );
        }

        using var scope = Workspace.Open();
        var root = problem.Basis.CovarianceRoot(
            Gaussian.CovarianceRoot(),
            Periods is null ? null : (Periods.OfColumns, Math.Sqrt(variance) * Periods.InverseRoot())
        );
        return new()
        {
            Coefficients = Coefficients(),
            CoefficientRoot = root,
            Parameters = parameters,
            Covariance = Covariances.FromRoot(root, root.Length + parameters.Length),
            CellsUsed = problem.CellsUsed,
            Observations = problem.Observations,
            LogLikelihood = logLikelihood,
        };
    }

    protected abstract double Compute(ReadOnlySpan<double> values);
}
