namespace SpatialDsl.Estimation;

/// <summary>Given the first period, last period's response is a regressor like any other. Fixed effects then need an adjustment.</summary>
internal static class DynamicLikelihood
{
    public static Estimates Estimate(Problem problem)
    {
        var (asStatic, estimates) = Unadjusted(problem);
        estimates = problem.Model.IsAdjusted ? AdjustedLikelihood.Estimate(problem, asStatic, estimates) : estimates;
        var persistence = Dynamics.Of(problem.Parameters, estimates.Parameters).Persistence(Dynamics.WeightsOf(problem));
        return persistence < 1
            ? estimates
            : estimates with
            {
                Warnings =
                [
                    .. estimates.Warnings,
                    Say.Text(
                        $"The model is not stable: a shock is multiplied by {persistence:F4} in each period, and never dies out. There are no long-run impacts, and forecasts may run away. Consider a trend or FE(time), or the response's changes with diff."
                    ),
                ],
            };
    }

    /// <summary>The maximum of the likelihood, and the static problem that it solves.</summary>
    public static (Problem AsStatic, Estimates Estimates) Unadjusted(Problem problem)
    {
        var asStatic = problem.WithPastAsRegressors();
        var found = MaximumLikelihood.Estimate(asStatic);
        return (asStatic.WithScales(found.Scales), PastLayout.FromStatic(problem, found));
    }
}
