using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>
/// A filter lets neighbours say something about a unit's innovations in its gaps. Those would add to its sum of squares but not
/// to its count of periods, so its scale would grow, which invites more of them. This leaves them out.
/// </summary>
internal static class ObservedInnovations
{
    // With fewer gaps than this share of the periods the surplus is slight, and it cannot feed on itself.
    private const double ThinShare = 0.1;

    // A lone slope or season has a singular K, in whose range its path lies.
    private const double Ridge = 1e-12;

    /// <summary>For each unit with many gaps, e'K⁻¹e over its observed periods alone, where e is its predicted path.</summary>
    public static Dictionary<int, double> OfThinUnits(Problem problem, Process process, Block paths)
    {
        var (periods, observed) = (problem.Periods, problem.Design.Observed);
        var patterns = Enumerable
            .Range(0, problem.Units)
            .Where(i => observed.AsSpan(i * periods, periods).Count(false) > ThinShare * periods)
            .GroupBy(i => string.Concat(observed.Skip(i * periods).Take(periods).Select(seen => seen ? '1' : '0')))
            .ToList();
        var sums = new Dictionary<int, double>();
        if (patterns.Count == 0)
        {
            return sums;
        }

        var k = process.TimesSeries(Block.Identity(periods));
        var hasLevel = problem.Model.Has(TermKind.FixedUnit);
        foreach (var pattern in patterns)
        {
            using var scope = Workspace.Open();
            var (units, seen) = (pattern.ToArray(), Enumerable.Range(0, periods).Where(t => pattern.Key[t] == '1').ToArray());

            // Under FE only differences count, here those from the first observed period.
            var kept = hasLevel ? seen.Skip(1).ToArray() : seen;
            double Contrast(Func<int, double> series, int t) => series(kept[t]) - (hasLevel ? series(seen[0]) : 0);
            var factor = Block.Of(kept.Length, kept.Length, (s, t) => Contrast(a => Contrast(b => k[a, b], t), s));
            var ridge = Ridge * Enumerable.Range(0, kept.Length).Sum(t => factor[t, t]);
            var squares = new double[units.Length];
            if (ridge > 0)
            {
                for (var t = 0; t < kept.Length; t++)
                {
                    factor[t, t] += ridge;
                }

                DenseFactor.Factor(factor);
                var series = Block.Of(kept.Length, units.Length, (t, j) => Contrast(s => paths[units[j], s], t));
                DenseFactor.SolveLower(factor, series).Transposed().AddSquaresTo(squares);
            }

            for (var j = 0; j < units.Length; j++)
            {
                sums[units[j]] = squares[j];
            }
        }

        return sums;
    }
}
