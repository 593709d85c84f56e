namespace SpatialDsl.Benchmarks.Peaks;

/// <summary>Tries to beat a fit with the same fit, in which one parameter is held somewhere else.</summary>
internal static class HeldFits
{
    public const double Tolerance = 0.01;

    private static readonly double[] Correlations = [-0.9, -0.5, 0, 0.5, 0.8, 0.95, 0.995];

    /// <summary>The largest gain in log-likelihood, and where it was found.</summary>
    public static (double Gain, string Name, double Value) Best(FittedModel fit, SweepCase data)
    {
        // Estimated scales are not chosen by the likelihood, so they stay as the free fit left them.
        double Gain(string name, double value)
        {
            try
            {
                var options = new FitOptions { Fixed = new Dictionary<string, double> { [name] = value } };
                var problem = fit
                    .Estimator.Prepare(data.Panel, data.Weights, data.Formula, options)
                    .WithScales(fit.Estimates.Scales);
                using var scope = Kernels.Workspace.Open();
                return -Estimation.ParameterSearch.Maximise(Estimation.Likelihood.For(problem)).Point.Value
                    - fit.LogLikelihood.Value;
            }
            catch (Exception fault) when (fault is InputException or FitException)
            {
                return double.NegativeInfinity;
            }
        }

        var variances = fit
            .ParameterEstimates.Where(estimate => estimate.Name.Contains("sigma2", StringComparison.Ordinal))
            .ToList();
        var shock = fit.Problem.Parameters.Relative(fit.Estimates.Parameters).Variance;
        return (
            from estimate in fit.ParameterEstimates
            let size = estimate.Value > 0 ? estimate.Value : shock / 10
            from value in variances.Contains(estimate) ? [0, size / 100, size / 5, size * 5, size * 100] : Correlations
            select (Gain(estimate.Name, value), estimate.Name, value)
        ).Max();
    }
}
