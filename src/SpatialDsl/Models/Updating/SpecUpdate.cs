using MathNet.Numerics.Statistics;
using SpatialDsl.Estimation;
using SpatialDsl.Inference;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Updating;

/// <summary>Carries a spec's estimates over to more data. Nothing is searched.</summary>
internal static class SpecUpdate
{
    public static FittedModel Of(FittedModel fit, Panel data)
    {
        var problem = Carried(
            fit,
            new(fit.Problem.Compiled, data, WeightsOf(fit.Problem, data), fit.Problem.Formula, fit.Problem.Options)
        );
        if (problem.Options.IsAutomatic)
        {
            throw new InputException("A member cannot be updated alone. Update its average.");
        }

        return On(fit, problem.Model.HasPeriodScales ? WithNewShocks(fit, problem) : problem);
    }

    public static WeightsSet WeightsOf(Problem problem, Panel data) =>
        problem.GivenWeights.Count > 0 && data.Ids.Except(problem.Given.Ids).ToList() is { Count: > 0 } added
            ? throw Say.BadInput(
                $"The fit's weights have no place for {Say.List(added)}. Leave those rows out, or fit again with weights that include them."
            )
            : problem.GivenWeights.Aggregate(new WeightsSet(), (set, each) => set.With(each.Key, each.Value));

    /// <summary>A problem with a fit's scales. A new unit gets the median one, and a new period 1.</summary>
    public static Problem Carried(FittedModel fit, Problem problem)
    {
        var known = fit.Problem.Panel.Ids.Zip(fit.Estimates.Scales ?? []).ToDictionary();
        var typical = known.Values.Median();
        return problem
            .WithScales(known.Count == 0 ? null : Array.ConvertAll(problem.Panel.Ids, id => known.GetValueOrDefault(id, typical)))
            .WithPeriodScales(fit.Problem.MovedTo(problem, fit.Estimates.PeriodScales));
    }

    /// <summary>Gives the new periods their own scales, and judges anew a large shock that reached the last period.</summary>
    public static Problem WithNewShocks(FittedModel fit, Problem problem)
    {
        var first =
            Array.FindLastIndex(problem.Panel.Timeline, period => period.Position <= fit.Problem.Panel.Timeline[^1].Position) + 1;
        if (first == problem.Periods)
        {
            return problem;
        }

        while (first > 0 && problem.Sample.ShockScales!.Values.Any(scales => scales[first - 1] > 1))
        {
            first--;
        }

        var search = new PeriodScales(new SparseLikelihood(problem), fit.Estimates.Parameters, onlyCommon: false)
        {
            FirstFree = first,
        };
        return problem.WithPeriodScales(search.OfLastPeriods());
    }

    /// <summary>The fit on a problem that has its scales, with the coefficients by GLS.</summary>
    public static FittedModel On(FittedModel fit, Problem problem)
    {
        var (old, model) = (fit.Estimates, problem.Model);
        var isAlike = problem.RegressorNames.SequenceEqual(fit.Problem.RegressorNames);
        var estimates = old with
        {
            LogLikelihood = null,
            CellsUsed = problem.CellsUsed,
            Observations = problem.Observations,
            Scales = old.Scales is null ? null : problem.Sample.Scales,
            PeriodScales = problem.Sample.ShockScales,
        };

        // GLS would lose what instruments correct for, and a mean of the periods' own estimates is no GLS either.
        if (
            model.Method.Kind == MethodKind.Instruments
            || old.ByPeriod.Length > 0
            || (problem.Design.Terms.Regressors.Count == 0 && isAlike)
        )
        {
            return isAlike
                ? new(fit.Estimator, problem, estimates)
                : throw Say.BadInput(
                    $"The new rows need coefficients for {Say.List(problem.RegressorNames.Except(fit.Problem.RegressorNames))}, which this method cannot add. Fit the model again."
                );
        }

        var held = problem.Parameters.All.Zip(old.Parameters).ToDictionary(each => each.First.Name, each => each.Second);
        var found = Likelihood.For(model.IsDynamic ? problem.Holding(held).WithPastAsRegressors() : problem).At(old.Parameters);
        estimates = estimates with
        {
            Coefficients = found.Coefficients,
            CoefficientRoot = found.CoefficientRoot,
            Covariance = Covariance(fit, problem, found),
            RobustCovariance = null,
            RobustKind = null,
        };
        return new(fit.Estimator, problem, RobustErrors.Add(problem, estimates));
    }

    /// <summary>
    /// The parameters keep their covariance V. The coefficients move with them by the slopes B that the old fit implies, so theirs is
    /// that of GLS plus BVB′, which is the old covariance less the old GLS part.
    /// </summary>
    private static double[][] Covariance(FittedModel fit, Problem problem, Estimates found)
    {
        var (old, names, count) = (fit.Estimates, fit.Problem.RegressorNames.ToList(), found.Coefficients.Length);
        int[] sources =
        [
            .. problem.RegressorNames.Select(name => names.IndexOf(name)),
            .. Enumerable.Range(names.Count, old.Parameters.Length),
        ];
        var (ofGls, isTied) = (
            Covariances.FromRoot(old.CoefficientRoot, names.Count),
            problem.Model.IsDynamic || problem.Model.LagWeights is not null
        );
        double Entry(int i, int j)
        {
            var kept = sources[i] < 0 || sources[j] < 0 ? 0 : old.Covariance[sources[i]][sources[j]];
            return i >= count || j >= count
                ? kept
                : found.Covariance[i][j] + (isTied && kept != 0 ? kept - ofGls[sources[i]][sources[j]] : 0);
        }

        return [.. sources.Select((_, i) => sources.Select((_, j) => Entry(i, j)).ToArray())];
    }
}
