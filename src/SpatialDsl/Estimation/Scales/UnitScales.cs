using System.Numerics.Tensors;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary><c>variance = UNIT</c>: the parameters at given scales, and the scales at given parameters, in turn.</summary>
internal static class UnitScales
{
    private const int MostRounds = 60;
    private const int MostSearches = 3;

    // The largest relative change of a scale at which they count as settled. Their own standard errors are far larger.
    private const double Settled = 2e-3;
    private const double RoughTolerance = 1e-3;

    // Scales that only weigh the units in other fits need not be as settled.
    private const double RoughlySettled = 0.03;

    public static Estimates Estimate(Problem problem)
    {
        var (peak, prior, settled) = Alternate(problem, Settled, MostSearches);
        var estimates = MaximumLikelihood.Conclude(peak);
        return estimates with
        {
            Scales = prior.Scales,
            ScaleDegrees = prior.Degrees,
            Converged = estimates.Converged && settled,
            Warnings = settled
                ? estimates.Warnings
                :
                [
                    .. estimates.Warnings,
                    "The units' scales did not settle, so the fit did not converge. Try it without variance = UNIT.",
                ],
        };
    }

    /// <summary>The nearest peak and its scales, without standard errors or a search for other peaks.</summary>
    public static Estimates Rough(Problem problem)
    {
        var (peak, prior, _) = Alternate(problem, RoughlySettled, mostSearches: 0);
        return peak.Objective.Likelihood.At(peak.Parameters()) with { Scales = prior.Scales, ScaleDegrees = prior.Degrees };
    }

    private static (Peak Peak, ScalePrior Prior, bool Settled) Alternate(Problem problem, double tolerance, int mostSearches)
    {
        var rough = new ProcessStart(problem)
            .RoughInnovations.Chunk(problem.Periods)
            .Select(unit => Array.FindAll(unit, double.IsFinite))
            .ToList();
        var prior = new ScalePrior(
            [.. rough.Select(unit => TensorPrimitives.SumOfSquares<double>(unit))],
            [.. rough.Select(unit => unit.Length)]
        );
        var peak = ParameterSearch.Start(Likelihood.For(problem.WithScales(prior.Scales)), RoughTolerance);
        var (settled, searches) = (false, 0);
        for (var round = 0; round < MostRounds && !settled; round++)
        {
            var parameters = peak.Parameters();
            var next = Measure(peak.Objective.Likelihood, parameters);
            if (next.Scales.Zip(prior.Scales, (a, b) => Math.Abs((a / b) - 1)).Max() >= tolerance)
            {
                prior = next;
                var likelihood = Likelihood.For(problem.WithScales(prior.Scales));
                peak = ParameterSearch.Climb(ParameterSearch.At(likelihood, parameters), RoughTolerance);
                continue;
            }

            // A higher peak at these scales has scales of its own, and the turns go on from there.
            var highest = searches++ < mostSearches ? ParameterSearch.Explore(peak) : peak;
            (settled, peak) = (highest.Point.Value > peak.Point.Value - (10 * RoughTolerance), highest);
        }

        return (peak, prior, settled);
    }

    /// <summary>
    /// Splits u'Pu, the sum of all squared innovations, among the units. With α = Pu, a term adds (F'α)_i'K(F'α)_i for unit i.
    /// The rest belongs to shared paths, and goes to the units by their weight in the mean that reveals those.
    /// </summary>
    public static ScalePrior Measure(Likelihood likelihood, double[] parameters)
    {
        using var scope = Workspace.Open();
        var (problem, sample) = (likelihood.Problem, likelihood.Problem.Sample);
        var sparse = (SparseLikelihood)likelihood;
        var (disturbance, u) = (sparse.Disturbance, sparse.CompletedResiduals());
        var (alpha, sums, ofUnits) = (disturbance.Precision(u), new double[sample.Units], 0.0);
        foreach (var alike in problem.Model.Terms.Where(term => term.IsOfUnits).GroupBy(term => term.Filter))
        {
            var loaded = disturbance.FilterOf(alike.First()).ApplyTransposed(alpha);
            var process = alike.Select(disturbance.ProcessOf).Aggregate((sum, next) => sum + next);
            var paths = process.Times(loaded, sample.Periods);
            var seen = alike.Key is null ? [] : ObservedInnovations.OfThinUnits(problem, process, paths);
            for (var i = 0; i < sums.Length; i++)
            {
                var all = TensorPrimitives.Dot<double>(loaded.Row(i), paths.Row(i));
                (sums[i], ofUnits) = (sums[i] + seen.GetValueOrDefault(i, all), ofUnits + all);
            }
        }

        var pivot = problem.Parameters.All[problem.Parameters.PivotOf(parameters)].Term!;
        var v = disturbance.FilterOf(pivot).Undo(Block.Ones(sample.Units)).Column(0);
        var shared =
            (TensorPrimitives.Dot<double>(u.Values, alpha.Values) - ofUnits) / TensorPrimitives.SumOfSquares<double>(v);
        var used = problem.Model.Has(TermKind.FixedUnit) ? 1 : 0;
        return new(
            [.. sums.Select((sum, i) => Math.Pow(sample.Scales![i], 2) * (sum + (shared * v[i] * v[i])))],
            [.. problem.Design.Observed.Chunk(sample.Periods).Select(unit => unit.AsSpan().Count(true) - used)]
        );
    }
}
