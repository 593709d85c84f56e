namespace SpatialDsl.Forecasting;

/// <summary>The variance that later errors are expected to have: mostly that of the last few, and partly that of them all.</summary>
/// <param name="Discount">The weight that a period keeps from one period to the next.</param>
/// <param name="Usual">The mean of all periods counts as so many recent ones.</param>
internal sealed record RecentVariance(double Discount, double Usual)
{
    // A large shock counts as one of three standard deviations. So a lockdown does not swamp the rest, and yearly epidemics still count.
    private const double Largest = 9;

    /// <summary>From squared one-step errors, each standardised by its period's scale. A fixed effect uses up the first.</summary>
    public double Of(ReadOnlySpan<double> squares, ReadOnlySpan<double> scales, double ordinary)
    {
        var (recent, weight, all) = (0.0, 0.0, 0.0);
        for (var t = 1; t < squares.Length; t++)
        {
            var square = Math.Max(squares[t], Math.Min(squares[t] * scales[t], Largest * ordinary));
            (recent, weight, all) = ((Discount * recent) + square, (Discount * weight) + 1, all + square);
        }

        return (recent + (Usual * Math.Max(ordinary, all / (squares.Length - 1)))) / (weight + Usual);
    }
}
