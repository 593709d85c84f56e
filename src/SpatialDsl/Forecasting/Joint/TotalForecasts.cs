using MathNet.Numerics.Statistics;

namespace SpatialDsl.Forecasting;

/// <summary>
/// The forecasts and intervals of totals. On the model's scale they are exact. On the original scale, a total T = Σ h(m + e) takes
/// draws, but few: g(T) is nearly g(T₀) + L, for a weighted sum L of the errors whose quantiles are known. So a quantile of g(T) is
/// that of the draws, corrected by how far the same draws miss the quantile of L.
/// </summary>
internal sealed class TotalForecasts(JointErrors errors, PredictedCell[] prior, OutputScale output)
{
    // A draw costs about the same for each cell of the sample and the future. A large panel gets the fewest.
    private const int CellsToDraw = 3_000_000;
    private const int FewestPairs = 100, MostPairs = 2000;

    // The fewest draws do while what L leaves of g(T) varies by less than this share of L's standard deviation.
    private const double Straight = 0.04;

    // The correction is averaged over so many ranks on either side.
    private const int Neighbours = 2;

    private readonly PredictedCell[] cells = errors.Given?.Cells ?? prior;

    /// <summary>The weights of L, g′(T₀)·h′(m). Here g′ is 1 / h′ at g(T₀).</summary>
    public static (int Cell, double Weight)[] Linearised(CellSum sum, Func<int, double> mean, OutputScale output)
    {
        var centre = output.Apply(sum.Known + sum.Terms.Sum(term => term.Weight * output.Undo(mean(term.Cell))));
        var outer = output.Slope(centre) is > 0 and var slope ? 1 / slope : 0;
        return Array.ConvertAll(sum.Terms, term => (term.Cell, outer * term.Weight * output.Slope(mean(term.Cell))));
    }

    public Reported[] Of(IReadOnlyList<CellSum> sums)
    {
        var several = sums.Where(sum => sum.Terms.Length > 1).ToList();
        var linear = several.ConvertAll(sum => Linearised(sum, cell => cells[cell].Mean, output));
        var variances = several.Count == 0 ? [] : errors.Variances(prior, linear);
        var found = new Queue<Reported>(
            output.Scale is null || several.Count == 0
                ? several.Zip(variances, (sum, variance) => output.Around(SumOfPoints(sum), variance))
                : Drawn(several, linear, variances)
        );
        return
        [
            .. sums.Select(sum => sum.Terms switch
            {
                [] => output.Around(0, 0, sum.Known, weight: 0),
                [var (only, weight)] => output.Around(cells[only].Mean, cells[only].Variance, sum.Known, weight),
                _ => found.Dequeue(),
            }),
        ];
    }

    private double SumOfPoints(CellSum sum) =>
        sum.Known + sum.Terms.Sum(term => term.Weight * output.Point(cells[term.Cell].Mean, cells[term.Cell].Variance));

    private IEnumerable<Reported> Drawn(List<CellSum> sums, List<(int Cell, double Weight)[]> linear, double[] variances)
    {
        var problem = errors.Forecaster.Problem;
        var most = (int)
            Math.Clamp(
                CellsToDraw / ((long)problem.Units * (problem.Periods + cells.Max(cell => cell.Horizon))),
                FewestPairs,
                MostPairs
            );
        MemoryBudget.Require(32.0 * most * sums.Count, $"Drawing {Say.Count(sums.Count, "total")}", "Total by fewer groups.");
        var draws = sums.ConvertAll(_ => (Whole: new double[2 * most], Linear: new double[2 * most]));
        void Record(int pair, double[] e)
        {
            for (var (at, sign) = (2 * pair, 1); sign >= -1; at++, sign -= 2)
            {
                var path = errors.Path(prior, e, sign, output);
                foreach (var (k, sum) in sums.Index())
                {
                    var (whole, straight) = (sum.Known, 0.0);
                    for (var j = 0; j < sum.Terms.Length; j++)
                    {
                        whole += sum.Terms[j].Weight * path[sum.Terms[j].Cell];
                        straight += linear[k][j].Weight * e[sum.Terms[j].Cell];
                    }

                    (draws[k].Whole[at], draws[k].Linear[at]) = (output.Apply(whole), sign * straight);
                }
            }
        }

        errors.Draw(prior, FewestPairs, Record);
        double Bend(int k) =>
            variances[k] > 0
                ? draws[k].Whole.Zip(draws[k].Linear, (a, b) => a - b).Take(2 * FewestPairs).Variance() / variances[k]
                : 0;
        var pairs = (int)
            Math.Clamp(
                FewestPairs * Enumerable.Range(0, sums.Count).Select(Bend).Append(0).Max() / (Straight * Straight),
                FewestPairs,
                most
            );
        if (pairs > FewestPairs)
        {
            errors.Draw(prior, pairs, Record, FewestPairs);
        }

        return sums.Select(
            (sum, k) => Corrected(sum, draws[k].Whole[..(2 * pairs)], draws[k].Linear[..(2 * pairs)], Math.Sqrt(variances[k]))
        );
    }

    private Reported Corrected(CellSum sum, double[] whole, double[] linear, double error)
    {
        Array.Sort(whole);
        Array.Sort(linear);
        double At(double probability, double deviate) =>
            output.Undo(
                (deviate * error)
                + Enumerable
                    .Range(-Neighbours, 1 + (2 * Neighbours))
                    .Select(step => Math.Clamp(probability + ((double)step / whole.Length), 0, 1))
                    .Average(near => SortedArrayStatistics.Quantile(whole, near) - SortedArrayStatistics.Quantile(linear, near))
            );

        // The corrections are noisy, so quantiles are kept in order on each side of the median.
        var (median, at) = (At(0.5, 0), Array.ConvertAll(output.Levels, level => At(level.Probability, level.Deviate)));
        double Ordered((double Probability, double Deviate) level) =>
            at.Where(
                    (_, j) =>
                        output.Levels[j].Deviate * level.Deviate > 0
                        && Math.Abs(output.Levels[j].Deviate) <= Math.Abs(level.Deviate)
                )
                .Aggregate(median, level.Deviate > 0 ? Math.Max : Math.Min);
        var limits = Array.ConvertAll(output.Levels, Ordered);
        return new(output.AreMedians ? median : SumOfPoints(sum), null, limits[0], limits[1], limits[2..]);
    }
}
