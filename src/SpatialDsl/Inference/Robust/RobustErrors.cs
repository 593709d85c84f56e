using SpatialDsl.Estimation;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Inference;

/// <summary>Where robust standard errors are defined, and what a reader of them should know.</summary>
internal static class RobustErrors
{
    /// <summary>Refuses what can be refused before the fit.</summary>
    public static void RequireDefined(Problem problem)
    {
        var (model, kind) = (problem.Model, problem.Options.StandardErrors);
        var reason =
            kind == StandardErrors.Model ? null
            : model.Method.MeanOverTime
                ? "MEAN takes its standard errors from the spread of the periods' estimates, which already allows any errors within a period. Leave out --se."
            : model.IsAdjusted && kind == StandardErrors.Cell
                ? "With PAST and FE, the scores of a unit's cells are correlated even if its errors are not. Give --se unit, which allows any variances too."
            : problem.Parameters.Gamma is >= 0 and var gamma
            && problem.Parameters.Fixed[gamma] is null
            && !Sandwich.Covers(problem, problem.Parameters.All[gamma])
                ? "With these terms the score of gamma cannot be split among the units. Give all the units' terms one filter and no groups, or leave out --se."
            : null;
        if (reason is not null)
        {
            throw Say.BadInput($"--se {kind} is not defined for {problem.Compiled.Name}. {reason}");
        }

        if (kind.Column is { } column)
        {
            problem.Panel.Origin.Get(column);
        }
    }

    /// <summary>Two-stage least squares has its own.</summary>
    public static Estimates Add(Problem whole, Estimates estimates)
    {
        if (whole.Options.StandardErrors == StandardErrors.Model || estimates.RobustCovariance is not null)
        {
            return estimates;
        }

        var problem = CompleteUnits.Behind(whole.AtScalesOf(estimates), estimates);
        var clustering = new Clustering(problem);
        var bread = problem.Model.Method.IsJointLikelihood
            ? estimates.Bread ?? estimates.Covariance
            : new SparseLikelihood(problem).At(estimates.Parameters).Covariance;
        var covariance = new Sandwich(problem, estimates, bread).Covariance(clustering);
        return estimates with
        {
            RobustCovariance = covariance,
            RobustKind = clustering.Description,
            Warnings = [.. estimates.Warnings, .. clustering.Warnings, .. Caveats(problem, estimates, clustering)],
        };
    }

    private static IEnumerable<string> Caveats(Problem problem, Estimates estimates, Clustering clustering)
    {
        var (model, count) = (problem.Model, estimates.Coefficients.Length);
        var spatial = problem
            .Parameters.All.Where((each, i) => each.IsSpatial && estimates.Covariance[count + i][count + i] > 0)
            .ToList();
        var names = Say.List(spatial.Select(each => each.Name));
        if (spatial.FindAll(each => !Sandwich.Covers(problem, each)) is { Count: > 0 } uncovered)
        {
            yield return $"There is no robust standard error for {Say.List(uncovered.Select(each => each.Name))}, whose score cannot be split among the units beside another filter or groups.";
        }

        if (spatial.Count > 0 && model.Scaling is null)
        {
            var byInstruments = model is { LagWeights: not null, IsDynamic: false } ? "'method = IV' or " : "";
            yield return $"Maximum likelihood is inconsistent for {names} if the units' variances go with their numbers of neighbours, and no standard error mends that. "
                + $"To check, compare with {byInstruments}{(problem.Periods > 2 ? "'variance = UNIT'" : "'variance = INVERSE(column)'")} in the spec.";
        }

        if (spatial.Count > 0 && clustering.UsesPeriods && !model.Has(TermKind.FixedPeriod) && model.CommonTerms.Count == 0)
        {
            yield return $"Shocks that all units share bias {names} upwards, and no standard error mends that. To allow for them, add FE(time) or COMMON(IID).";
        }

        if (model.IsDynamic)
        {
            yield return "PAST is inconsistent if the errors are serially correlated, and no standard error mends that. If they are, put AR1 or ARIMA in the disturbance in its place.";
        }
    }
}
