namespace SpatialDsl.Forecasting;

/// <summary>
/// The forecasts and intervals of totals. On the model's scale they are exact. On the original scale, a total T = Σ h(m + e) takes
/// draws, but few: g(T) is nearly g(T₀) + L, for a weighted sum L of the errors whose quantiles are known. So a quantile of g(T) is
/// that of the draws, corrected by how far the same draws miss the quantile of L.
/// </summary>
internal sealed class TotalForecasts(JointErrors errors, ResponseScale? scale)
{
    // A draw costs about the same for each cell of the sample and the future. A large panel gets the fewest.
    private const int CellsToDraw = 10_000_000;
    private const int FewestPairs = 100;
    private const int MostPairs = 2000;

    private readonly double quantile = errors.Forecaster.Distribution.Quantile(errors.Options.Level);

    public Figures[] Of(PredictedCell[] cells, TotalGroups.Members[] totals)
    {
        // A total of one unit is that unit's forecast.
        var several = totals.Select(sum => sum.Cells).Where(members => members.Length > 1).ToList();
        var found = new Queue<Figures>(
            several.Count == 0 ? []
            : scale is null ? Exact(cells, several)
            : Drawn(cells, several, scale)
        );
        return Array.ConvertAll(
            totals,
            sum => sum.Cells is [var only] ? Around(cells[only].Mean, cells[only].Variance) : found.Dequeue()
        );
    }

    /// <summary>Hyndman and Fan's median-unbiased estimate, from ascending values.</summary>
    private static double Quantile(double[] sorted, double probability) =>
        MathNet.Numerics.Statistics.SortedArrayStatistics.Quantile(sorted, probability);

    private Figures Around(double mean, double variance)
    {
        var (error, undo) = (Math.Sqrt(variance), scale?.Undo ?? (value => value));
        return new(undo(mean), scale is null ? error : null, undo(mean - (quantile * error)), undo(mean + (quantile * error)));
    }

    private IEnumerable<Figures> Exact(PredictedCell[] cells, List<int[]> totals) =>
        Moments(cells, totals, (_, _) => 1).Select(sum => Around(sum.Mean, sum.Variance));

    /// <summary>The weight goes by the sum and the cell.</summary>
    private (double Mean, double Variance)[] Moments(PredictedCell[] cells, List<int[]> totals, Func<int, int, double> weight)
    {
        var moments = errors.Forecaster.Totals(
            errors.Future,
            [
                .. totals.Select(
                    (sum, k) => new CellTotal(cells[sum[0]].Horizon, [.. sum.Select(cell => (cells[cell].Unit, weight(k, cell)))])
                ),
            ]
        );
        return Array.TrueForAll(moments, sum => double.IsFinite(sum.Mean) && sum.Variance >= 0)
            ? moments
            : throw PredictionRows.NotComputable();
    }

    private IEnumerable<Figures> Drawn(PredictedCell[] cells, List<int[]> totals, ResponseScale to)
    {
        // L has the weights g'(T₀) h'(m), and g' is 1 / h' at g(T₀).
        var slopes = Array.ConvertAll(cells, cell => to.Slope(cell.Mean));
        var outer = totals.ConvertAll(sum =>
            to.Slope(to.Apply(sum.Sum(cell => to.Undo(cells[cell].Mean)))) is > 0 and var slope ? 1 / slope : 0
        );
        var known = Moments(cells, totals, (k, cell) => outer[k] * slopes[cell]);

        var problem = errors.Forecaster.Problem;
        var pairs = (int)
            Math.Clamp(
                CellsToDraw / ((long)problem.Units * (problem.Periods + cells.Max(cell => cell.Horizon))),
                FewestPairs,
                MostPairs
            );
        MemoryBudget.Require(32.0 * pairs * totals.Count, $"Drawing {Say.Count(totals.Count, "total")}", "Total by fewer groups.");
        var draws = totals.ConvertAll(_ => (Whole: new double[2 * pairs], Linear: new double[2 * pairs]));
        errors.Draw(cells, pairs, (pair, e) =>
        {
            foreach (var (k, sum) in totals.Index())
            {
                var (plus, minus, linear) = (0.0, 0.0, 0.0);
                foreach (var cell in sum)
                {
                    plus += to.Undo(cells[cell].Mean + e[cell]);
                    minus += to.Undo(cells[cell].Mean - e[cell]);
                    linear += outer[k] * slopes[cell] * e[cell];
                }

                (draws[k].Whole[pair], draws[k].Whole[pairs + pair]) = (to.Apply(plus), to.Apply(minus));
                (draws[k].Linear[pair], draws[k].Linear[pairs + pair]) = (linear, -linear);
            }
        });
        return draws.Zip(known, (drawn, exact) => Corrected(drawn.Whole, drawn.Linear, quantile * Math.Sqrt(exact.Variance), to));
    }

    private Figures Corrected(double[] whole, double[] linear, double halfWidth, ResponseScale to)
    {
        Array.Sort(whole);
        Array.Sort(linear);
        double At(double probability, double exact) =>
            to.Undo(Quantile(whole, probability) - Quantile(linear, probability) + exact);
        var (median, tail) = (At(0.5, 0), (1 - errors.Options.Level) / 2);
        return new(median, null, Math.Min(median, At(tail, -halfWidth)), Math.Max(median, At(1 - tail, halfWidth)));
    }

    internal readonly record struct Figures(double Value, double? StdError, double Lower, double Upper);
}
