using System.Numerics.Tensors;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Forecasting;

/// <summary>Lists the shocks with period scales, and judges them by how far they moved the units, and how much of that remains.</summary>
internal static class LargeShocks
{
    // A move has passed once less than this share of it remains.
    private const double Remnant = 1.0 / 3;

    // What remains of a shock is judged at the sample's end, but no sooner than so many periods after it.
    private const int LeastWait = 24;

    public static IReadOnlyList<Shock> Of(Blup blup)
    {
        var (problem, shocks) = (blup.Problem, new List<Shock>());
        var runs = Runs(Moves(blup));

        // A step can be undone by later ones up to a year away, or a tenth of the sample if that is more.
        var year = Math.Max(problem.Axis.StepsInCycle, problem.Model.Terms.Max(term => term.Length));
        var reach = Math.Max(Math.Max(2, year), problem.Periods / 10.0);
        for (var first = 0; first < runs.Count;)
        {
            var recovery = Recovery(runs, first, reach, problem.Units);
            var moves = runs[first..((recovery ?? first) + 1)].SelectMany(run => run).ToList();
            var outcome =
                moves[^1].Period == problem.Periods - 1 ? ShockOutcome.TooRecent
                : recovery is null ? ShockOutcome.Lasted
                : ShockOutcome.Passed;
            shocks.AddRange(
                moves.Select(move => new Shock(problem.Panel.Timeline[move.Period].Label!, move.Term, move.Scale, outcome, first))
            );
            first = (recovery ?? first) + 1;
        }

        return shocks;
    }

    private static List<Move> Moves(Blup blup)
    {
        var (disturbance, units, moves) = (blup.Disturbance, blup.Problem.Units, new List<Move>());
        var (alpha, periods) = (disturbance.Precision(blup.Residuals), blup.Problem.Periods);
        foreach (var term in blup.Problem.Model.ScaledShocks.Select(shock => shock.Term!))
        {
            using var scope = Workspace.Open();
            var (part, sums) = (disturbance.ProcessOf(term).Parts[0], disturbance.AtShocks(term, alpha));
            var response = new PartResponse(part).OfShocks(Block.Indicators(periods + LeastWait, [0]));
            foreach (var (t, scale) in part.Scales!.Values.Index().Where(each => each.Item > 1))
            {
                var lasting = response[Math.Max(periods - 1 - t, LeastWait), 0];
                var innovations = Block.Of(units, 1, (i, _) => part.Variance() * scale * sums[t, term.IsCommon ? 0 : i]);
                moves.Add(
                    new(t, ModelPrinter.NameOf(term), scale, disturbance.FilterOf(term).Apply(innovations).Column(0), lasting)
                );
            }
        }

        return [.. moves.OrderBy(move => move.Period)];
    }

    /// <summary>The moves of adjacent periods together.</summary>
    private static List<List<Move>> Runs(List<Move> moves)
    {
        var runs = new List<List<Move>>();
        foreach (var move in moves)
        {
            if (runs.Count == 0 || move.Period > runs[^1][^1].Period + 1)
            {
                runs.Add([]);
            }

            runs[^1].Add(move);
        }

        return runs;
    }

    /// <summary>
    /// The run by whose end little remains of the moves since the first, or any next ones that leave still less. Null if there is none
    /// within reach.
    /// </summary>
    private static int? Recovery(List<List<Move>> runs, int first, double reach, int units)
    {
        var (remains, furthest, least) = (new double[units], 0.0, 0.0);
        int? found = null;
        for (
            var run = first;
            run < runs.Count && (run == first || runs[run][0].Period - runs[run - 1][^1].Period <= reach);
            run++
        )
        {
            foreach (var move in runs[run])
            {
                // A later passing shock, however large, does not undo an earlier step.
                TensorPrimitives.MultiplyAdd(move.OfUnits, move.Lasting, remains, remains);
                furthest = Math.Max(furthest, Math.Max(Size(remains), run == first ? Size(move.OfUnits) : 0));
            }

            if (found is not null && Size(remains) >= least)
            {
                break;
            }

            (found, least) = (Size(remains) <= Remnant * furthest ? run : null, Size(remains));
        }

        return found;
    }

    private static double Size(double[] move) => TensorPrimitives.Norm<double>(move);

    /// <summary>One term's predicted innovation in a period, as it reaches the units, and the multiple of it that remains.</summary>
    private sealed record Move(int Period, string Term, double Scale, double[] OfUnits, double Lasting);
}
