using System.Numerics;
using System.Numerics.Tensors;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Spatial;

namespace SpatialDsl.Inference;

/// <summary>The impacts h periods into a lasting rise: the averages of Σ_{s ≤ h} Aˢ(I − γW)⁻¹M, for each term's M and after its own lag.</summary>
internal static class ImpactPath
{
    private const int LongestPath = 1000;
    private const double Tolerance = 1e-8;

    public static IReadOnlyList<Impact>[] Of(Problem problem, Estimates estimates, int periods)
    {
        if (periods is < 0 or > LongestPath)
        {
            throw Say.BadInput($"A path of impacts cannot have {periods} periods. Give a number from 0 to {LongestPath:N0}.");
        }

        var (terms, dynamics) = (ImpactTerm.Of(problem), Dynamics.Of(problem.Parameters, estimates.Parameters));
        if (
            !SpatialImpacts.HasTimeLags(problem, terms)
            || SpatialImpacts.RoomOf(problem, Math.Abs(dynamics.Gamma)) is not (> 0 and var room)
        )
        {
            return [];
        }

        using var scope = Workspace.Open();
        var names = terms.Select(term => term.Weights).Distinct().ToList();
        var matrices = names.ConvertAll(name => name is null ? null : problem.Sample.Weights[name]);
        var rules = matrices.ConvertAll(m => Rule(problem, m, omega => Cumulated(dynamics, omega, periods)[^1]));

        SpatialImpacts.Multiplier[] Multipliers(Dynamics moved)
        {
            var paths = matrices
                .Zip(
                    rules,
                    (m, rule) => Direct(rule, moved, periods, problem.Units).Zip(Totals(problem, m, moved, periods)).ToArray()
                )
                .ToList();
            SpatialImpacts.Multiplier After(int h) =>
                term =>
                {
                    var (path, started) = (paths[names.IndexOf(term.Weights)], Array.FindAll(term.InTime, each => each.Lag <= h));
                    return (
                        started.Sum(each => each.Sign * path[h - each.Lag].First),
                        started.Sum(each => each.Sign * path[h - each.Lag].Second)
                    );
                };
            return [.. Enumerable.Range(0, periods + 1).Select(After)];
        }

        return SpatialImpacts.Averages(problem, estimates, terms, Multipliers, 1e-5 * room);
    }

    /// <summary>For tr(M h(W)). Weights have no diagonal, so without a W, only M = I has a trace.</summary>
    private static Spectrum Rule(Problem problem, WeightsMatrix? m, Func<Complex, Complex> h)
    {
        if (Dynamics.WeightsOf(problem) is not { } w)
        {
            return Spectrum.Zero(m is null ? problem.Units : 0);
        }

        var rule = Spectrum.For(w, h, Tolerance * Math.Max(1, h(w.Radius).Magnitude), m == w ? null : m);
        return m == w ? rule with { Weights = [.. rule.Weights.Zip(rule.Nodes, Complex.Multiply)] } : rule;
    }

    private static Complex[] Cumulated(Dynamics dynamics, Complex omega, int periods)
    {
        var (path, root) = (new Complex[periods + 1], dynamics.Root(omega));
        for (var h = 0; h <= periods; h++)
        {
            path[h] = (1 / (1 - (dynamics.Gamma * omega))) + (h == 0 ? 0 : root * path[h - 1]);
        }

        return path;
    }

    private static IEnumerable<double> Direct(Spectrum rule, Dynamics dynamics, int periods, int units)
    {
        var paths = Array.ConvertAll(rule.Nodes, omega => Cumulated(dynamics, omega, periods));
        return Enumerable
            .Range(0, periods + 1)
            .Select(h => paths.Zip(rule.Weights, (path, weight) => (weight * path[h]).Real).Sum() / units);
    }

    /// <summary>The mean response to a rise in all units, period by period.</summary>
    private static double[] Totals(Problem problem, WeightsMatrix? m, Dynamics dynamics, int periods)
    {
        using var scope = Workspace.Open();
        var name = problem.Model.SpreadWeights;
        var lag = name is null ? null : problem.Sample.Sar(name, new() { Value = dynamics.Gamma });
        var rise = Block.Of(problem.Units, 1, (i, _) => m is null ? 1 : TensorPrimitives.Sum(m.Entries.ValuesOf(i)));
        var (y, totals) = (0 * rise, new double[periods + 1]);
        for (var h = 0; h <= periods; h++)
        {
            using var inner = Workspace.Open();
            var own = rise + (dynamics.Tau * y);
            y.Assign(lag is null ? own : lag.Solve(own + (dynamics.Eta * problem.Sample.Times(name!, y))));
            totals[h] = TensorPrimitives.Sum<double>(y.Values) / y.Rows;
        }

        return totals;
    }
}
