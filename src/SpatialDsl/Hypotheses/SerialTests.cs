using System.Numerics.Tensors;

namespace SpatialDsl.Hypotheses;

/// <summary>Tests for serial correlation beside unit effects. They pair only cells that are observed one step apart.</summary>
internal static class SerialTests
{
    // With fewer units, a variance that is clustered by unit says nothing.
    private const int FewestClusters = 10;

    /// <summary>
    /// The differences of white noise have a slope of −½ on their own past. The statistic is the squared t ratio for that slope, in
    /// the residuals of the differenced regression with a constant, with White's variance clustered by unit. That variance is
    /// too small, so p rests on the jackknife's, which leaves out one unit at a time.
    /// </summary>
    public static Verdict Wooldridge(TestSample sample)
    {
        var follows = Followers(sample);
        int[] cells = [.. Enumerable.Range(1, follows.Length - 1).Where(cell => follows[cell] && follows[cell - 1])];
        var units = cells.GroupBy(cell => cell / sample.T).ToList();
        if (units.Count < FewestClusters)
        {
            throw Say.BadInput($"It needs at least {FewestClusters} units that are observed in three periods running.");
        }

        double[] Difference(double[] x) => [.. follows.Select((has, cell) => has ? x[cell] - x[cell - 1] : 0)];
        var e = new WithinFit(
            follows,
            sample.T,
            sample.Effects & FixedEffects.Period,
            sample.Regressors.Select(Difference).Prepend(Array.ConvertAll(follows, has => has ? 1.0 : 0)),
            Difference(sample.Column(sample.K))
        )
            .WithRemainder()
            .Residuals;
        var (mean, meanBefore) = (cells.Average(cell => e[cell]), cells.Average(cell => e[cell - 1]));
        double Before(int cell) => e[cell - 1] - meanBefore;
        var spread = cells.Sum(cell => Before(cell) * Before(cell));
        var slope = cells.Sum(cell => Before(cell) * e[cell]) / spread;
        double Score(IEnumerable<int> unit) => unit.Sum(cell => Before(cell) * (e[cell] - mean - (slope * Before(cell))));
        var variance = units.Sum(unit => Math.Pow(Score(unit) / spread, 2));
        var jackknife = units.Sum(unit => Math.Pow(Score(unit) / (spread - unit.Sum(cell => Before(cell) * Before(cell))), 2));
        var safer = Verdict.F(Math.Pow(slope + 0.5, 2) / jackknife, 1, units.Count - 1);
        var scale = jackknife / variance;
        return new(scale * safer.Statistic, $"{Figures.Significant(scale, 3)} {safer.Distribution}", safer.PValue)
        {
            Note =
                $"The differenced residuals have a slope of {Figures.Decimals(slope, 3)} on their past. White noise has -0.5, and a random walk 0.",
        };
    }

    /// <summary>
    /// r = e'Ae / e'e for the within residuals, where A has ½ between cells one step apart. Under normal white noise it has mean
    /// tr(MA)/m and second moment (2tr(MAMA) + tr(MA)²)/m(m + 2), for m degrees of freedom. Baltagi and Wu's LBI is 2 − 2r.
    /// </summary>
    public static Verdict BaltagiWu(TestSample sample)
    {
        var (follows, fit) = (Followers(sample), sample.Under(sample.Effects | FixedEffects.Unit).WithRemainder());
        double[] Neighbours(double[] x) =>
            [
                .. follows.Select(
                    (has, cell) => ((has ? x[cell - 1] : 0) + (cell + 1 < x.Length && follows[cell + 1] ? x[cell + 1] : 0)) / 2
                ),
            ];

        // First with the units' means alone in M. A unit has n cells and p pairs, and a = Aι.
        double trace = 0,
            squareTrace = 0;
        var links = Neighbours(Array.ConvertAll(follows, _ => 1.0));
        foreach (var (i, n) in sample.Counts.Index().Where(unit => unit.Item > 0))
        {
            var a = links.AsSpan(i * sample.T, sample.T);
            var p = TensorPrimitives.Sum<double>(a);
            trace -= p / n;
            squareTrace += (p / 2) - (2 * TensorPrimitives.SumOfSquares<double>(a) / n) + Math.Pow(p / n, 2);
        }

        // Period effects take one unit's worth of each trace, which is exact without gaps.
        var share = (double)(sample.Cells - fit.Projection.Rank) / (sample.Cells - sample.Counts.Count(n => n > 0));
        (trace, squareTrace) = (share * trace, share * squareTrace);
        foreach (var q in fit.Basis)
        {
            var moved = fit.Projection.Remove(Neighbours(q));
            trace -= TensorPrimitives.Dot<double>(q, moved);
            squareTrace += fit.Basis.Sum(other => Math.Pow(TensorPrimitives.Dot<double>(other, moved), 2));
            squareTrace -= 2 * TensorPrimitives.SumOfSquares<double>(moved);
        }

        var (m, r) = ((double)fit.Degrees, TensorPrimitives.Dot<double>(fit.Residuals, Neighbours(fit.Residuals)) / fit.Squares);
        var (mean, variance) = (trace / m, 2 * (squareTrace - (trace * trace / m)) / (m * (m + 2)));
        return variance > 1e-10 / m
            ? Verdict.Normal((r - mean) / Math.Sqrt(variance)) with
            {
                Note = Say.Text($"The LBI statistic is {2 - (2 * r):G4}, against {2 - (2 * mean):G4} expected."),
            }
            : throw new InputException("With these periods and regressors, it is the same for any response.");
    }

    /// <summary>Whether each cell is observed, and one step after another that is.</summary>
    private static bool[] Followers(TestSample sample)
    {
        var (observed, periods) = (sample.Problem.Design.Observed, sample.PeriodsAfterAnother().ToHashSet());
        bool[] follows = [.. observed.Select((seen, cell) => seen && periods.Contains(cell % sample.T) && observed[cell - 1])];
        return follows.Contains(true)
            ? follows
            : throw new InputException("It needs a unit that is observed in two periods running.");
    }
}
