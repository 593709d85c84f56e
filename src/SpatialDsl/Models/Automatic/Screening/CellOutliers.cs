using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;

namespace SpatialDsl.Automatic;

/// <summary>
/// Finds cells that lie far from their unit's other values. In each unit's departures from the path, it takes out in turn the spike or the
/// step that explains most, and then judges each spike by the variance that is left, so that one outlier cannot hide another.
/// </summary>
internal sealed class CellOutliers
{
    private const int MostInUnit = 4;

    // Real data have heavy tails, so a cell must be far beyond any normal limit. Short series need more.
    private const double LeastDeviations = 8, Chance = 1e-7;

    // A find that is smaller than this is not hiding a larger one.
    private const double WorthGoingOn = 3;

    private readonly Problem problem;
    private readonly Kalman filter;
    private readonly Block departures, precisions;
    private readonly int periods;

    /// <summary>The departures have one row for each period, and are overwritten.</summary>
    private CellOutliers(Problem problem, Process process, Block departures)
    {
        (this.problem, this.departures, periods) = (problem, departures, problem.Periods);
        filter = new(Process.Noise(new()) + Process.Walk(new()) + process, periods);
        precisions = filter.ShockPrecisions();
    }

    public static List<Unusual> Of(Problem problem, SeriesFit fit)
    {
        using var scope = Workspace.Open();
        return problem.Units < 2 ? [] : new CellOutliers(problem, fit.Across.Process, fit.Departures().Transposed()).Search();
    }

    private List<Unusual> Search()
    {
        var (units, turns, noise) = (problem.Units, new List<Find[]>(), new double[periods]);
        var (pulls, left) = Solve();
        for (var t = 0; t < periods; t++)
        {
            // In a period that shakes most units, a cell must stand out among them.
            var sizes = Enumerable
                .Range(0, units)
                .Where(i => problem.Design.Observed[(i * periods) + t] && left[i] > 0)
                .Select(i => pulls[t, i] * pulls[t, i] / precisions[0, t] * Degrees(i, 0) / left[i])
                .ToList();
            noise[t] = sizes.Count >= 5 ? Math.Max(1, sizes.Median() / 0.455) : 1;
        }

        while (turns.Count < Math.Min(MostInUnit, periods / 5))
        {
            turns.Add([.. Enumerable.Range(0, units).Select(i => TakeOut(i, pulls))]);
            (pulls, left) = Solve();
            foreach (var (i, find) in turns[^1].Index())
            {
                turns[^1][i] = find with { Deviations = Math.Sqrt(find.Explained * Degrees(i, turns.Count) / left[i]) };
            }

            if (!turns[^1].Any(find => find.Deviations > WorthGoingOn))
            {
                break;
            }
        }

        return [.. Enumerable.Range(0, units).SelectMany(i => Judge(i, turns.ConvertAll(turn => turn[i]), noise))];
    }

    private int Degrees(int unit, int taken) => problem.Design.Observed.AsSpan(unit * periods, periods).Count(true) - 2 - taken;

    /// <summary>K⁻¹d, and each unit's d'K⁻¹d.</summary>
    private (Block Pulls, double[] Squares) Solve()
    {
        var squares = new double[problem.Units];
        filter.Whiten(departures).Transposed().AddSquaresTo(squares);
        return (filter.SolveSeries(departures), squares);
    }

    private Find TakeOut(int unit, Block pulls)
    {
        var (best, later) = (default(Find), 0.0);
        for (var t = periods - 1; t >= 0; t--)
        {
            later += pulls[t, unit];

            // At either end a step is the same as a spike, and counts as one.
            for (
                var isStep = 0;
                isStep < (t > 1 && t < periods - 1 ? 2 : 1) && problem.Design.Observed[(unit * periods) + t];
                isStep++
            )
            {
                var pull = isStep == 1 ? later : pulls[t, unit];
                if (pull * pull / precisions[isStep, t] is var explained && explained > best.Explained)
                {
                    best = new(t, isStep == 1, pull / precisions[isStep, t], explained);
                }
            }
        }

        for (var t = best.Period; t < (best.IsStep ? periods : best.Period + 1); t++)
        {
            departures[t, unit] -= best.Size;
        }

        return best;
    }

    private IEnumerable<Unusual> Judge(int unit, List<Find> finds, double[] noise)
    {
        bool IsFar(int turn, double deviations) =>
            deviations > LeastDeviations
            && Degrees(unit, turn + 1) is > 2 and var degrees
            && deviations > -StudentT.InvCDF(0, 1, degrees, Chance / 2);
        var last = Enumerable.Range(0, finds.Count).LastOrDefault(turn => IsFar(turn, finds[turn].Deviations), -1);
        foreach (var find in finds.Take(last + 1).DistinctBy(find => find.Period))
        {
            var deviations = finds[last].Deviations * Math.Sqrt(find.Explained / finds[last].Explained / noise[find.Period]);
            if (!find.IsStep && IsFar(last, deviations) && !IsRareCount(unit))
            {
                yield return new(
                    problem.Panel.Ids[unit],
                    problem.Panel.Timeline[find.Period].Label,
                    find.Period == periods - 1 ? Treatment.NotJudged : Treatment.SetAside
                );
            }
        }
    }

    /// <summary>Among values that are mostly the same, as the zeros of rare events are, any other would look far out.</summary>
    private bool IsRareCount(int unit)
    {
        var values = problem.Design.Actual[(unit * periods)..((unit + 1) * periods)].Where(double.IsFinite).ToList();
        return 2 * values.CountBy(value => value).Max(each => each.Value) > values.Count;
    }

    private readonly record struct Find(int Period, bool IsStep, double Size, double Explained)
    {
        public double Deviations { get; init; }
    }
}
