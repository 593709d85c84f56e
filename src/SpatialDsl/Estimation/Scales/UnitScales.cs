using System.Numerics.Tensors;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>The scales of <c>variance = UNIT</c> at given parameters.</summary>
internal static class UnitScales
{
    /// <summary>A first guess, from the changes of the least-squares residuals.</summary>
    public static ScalePrior Guess(Problem problem)
    {
        var rough = new ProcessStart(problem)
            .RoughInnovations.Chunk(problem.Periods)
            .Select(unit => Array.FindAll(unit, double.IsFinite))
            .ToList();
        return new(
            [.. rough.Select(unit => TensorPrimitives.SumOfSquares<double>(unit))],
            [.. rough.Select(unit => unit.Length)]
        );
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
