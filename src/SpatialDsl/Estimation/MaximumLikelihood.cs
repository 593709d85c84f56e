using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>Exact maximum likelihood: search, confirm, and report what the user should know about the maximum.</summary>
internal static class MaximumLikelihood
{
    public static Estimates Estimate(Problem problem) =>
        problem.Model.EstimatesScales || problem.Model.HasPeriodScales
            ? ScaleTurns.Estimate(problem)
            : Estimate(Likelihood.For(problem));

    public static Estimates Estimate(Likelihood likelihood) => Conclude(ParameterSearch.Maximise(likelihood));

    /// <summary>The estimates at the maximum that lies by a point.</summary>
    public static Estimates Conclude(Peak peak)
    {
        var (objective, near) = peak;
        var (problem, space) = (objective.Likelihood.Problem, objective.Space);
        var maximum = new ConfirmedMaximum(objective, near);
        objective.Value(maximum.Point.X);
        var estimates = objective.Likelihood.At(objective.LastParameters());
        var coordinates = Enumerable.Range(0, space.Free.Length).ToArray();
        var idle = Unidentified(problem, estimates.Parameters).Where(name => space.CoordinateOf(name) >= 0).ToList();
        var identified = Array.FindAll(coordinates, k => !idle.Contains(space.ParameterOf(k).Name));
        var bounded = Array.FindAll(identified, maximum.IsOnBound);
        var covariance = ObservedInformation.Covariance(maximum, [.. identified.Except(bounded)], objective, estimates);

        var warnings = new List<string>();
        if (!maximum.Converged)
        {
            warnings.Add(
                "The search did not converge, so these estimates may not be the maximum. Try a simpler model, or fix a parameter."
            );
        }

        warnings.AddRange(
            bounded.Select(k =>
                Say.Text(
                    $"{space.ParameterOf(k).Name} is on its bound, {estimates.Parameters[space.Free[k]]:G6}. It has no standard error, and the others take it as known."
                )
            )
        );
        if (problem.Compiled.IsClosedForm && IsRemainderNegligible(problem.Parameters, estimates.Parameters))
        {
            warnings.Add(
                "The regressors and the effects explain the response exactly, or all but exactly. So sigma2_e tends to zero, the likelihood has no maximum, and the standard errors mean nothing. Check that the response was not computed from the regressors."
            );
        }

        if (idle.Count > 0)
        {
            warnings.Add(
                problem.Compiled.IsClosedForm
                    ? $"The variance of the effect is zero, so the data say nothing about its filter: disregard {Say.List(idle)}."
                    : $"A term whose variance is zero leaves its other parameters open: disregard {Say.List(idle)}."
            );
        }

        if (covariance is null)
        {
            warnings.Add(
                "The likelihood is flat in some direction, so the parameters have no standard errors and the coefficients' take them as known. A simpler model may fit as well."
            );
        }

        estimates = estimates with { Covariance = covariance ?? estimates.Covariance };
        warnings.AddRange(peak.Rivals.Count > 0 && SecondPeak.Warning(peak, estimates) is { } second ? [second] : []);
        return estimates with
        {
            Converged = maximum.Converged,
            OnBoundary = Array.ConvertAll(bounded, k => space.ParameterOf(k).Name),
            Warnings = [.. warnings],
        };
    }

    private static bool IsRemainderNegligible(ParameterLayout layout, double[] parameters) =>
        layout.Shocks.Sum(j => parameters[j]) < 1e-12 * parameters.Where((_, j) => layout.All[j].IsVariance).Max();

    /// <summary>The coefficients that act only on terms of zero variance.</summary>
    private static IEnumerable<string> Unidentified(Problem problem, double[] parameters)
    {
        bool IsIdle(Parameter parameter) =>
            !problem.Model.Terms.Any(term => parameter.ActsOn(term) && parameters[problem.Parameters.VarianceOf(term)] > 0);
        return problem
            .Parameters.All.Where(each => !each.IsVariance && each.Kind != ParameterKind.Gamma && !each.IsOfPast && IsIdle(each))
            .Select(each => each.Name);
    }
}
