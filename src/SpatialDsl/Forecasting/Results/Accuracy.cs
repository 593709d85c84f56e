namespace SpatialDsl;

/// <summary>How near some predictions came to the actual values.</summary>
public sealed record Accuracy
{
    private Accuracy(List<Prediction> scored, double level)
    {
        var errors = scored.ConvertAll(prediction => prediction.Value - prediction.Actual!.Value);
        (Count, Rmse, Mae, Bias) = (
            errors.Count,
            Math.Sqrt(errors.Average(error => error * error)),
            errors.Average(Math.Abs),
            errors.Average()
        );
        Coverage = scored.Average(prediction =>
            prediction.Lower is null ? (double?)null
            : prediction.Lower <= prediction.Actual && prediction.Actual <= prediction.Upper ? 1
            : 0
        );
        IntervalScore = scored.Average(prediction =>
            prediction is { Lower: { } lower, Upper: { } upper, Actual: { } actual }
                ? upper - lower + (2 / (1 - level) * Math.Abs(actual - Math.Clamp(actual, lower, upper)))
                : (double?)null
        );
        (Mase, ScaledQuantileLoss) = (scored.Average(row => row.Scaled.Absolute), scored.Average(row => row.Scaled.Pinball));
        Horizon = scored.TrueForAll(prediction => prediction.Horizon == scored[0].Horizon) ? scored[0].Horizon : null;
        Time = scored.TrueForAll(prediction => prediction.Time == scored[0].Time) ? scored[0].Time : null;
    }

    /// <summary>The predictions' horizon, if they share one.</summary>
    public int? Horizon { get; }

    /// <summary>Their period, if they share one.</summary>
    public string? Time { get; }

    /// <summary>The number of predictions with an actual value.</summary>
    public int Count { get; }

    /// <summary>The root mean square error.</summary>
    public double Rmse { get; }

    /// <summary>The mean absolute error.</summary>
    public double Mae { get; }

    /// <summary>The mean of prediction less actual value.</summary>
    public double Bias { get; }

    /// <summary>The share of actual values inside their intervals, or null without intervals.</summary>
    public double? Coverage { get; }

    /// <summary>
    /// Winkler's score: the mean of an interval's width plus 2 / (1 − level) times the distance by which it misses. Lower is better,
    /// and neither too narrow nor too wide an interval gains. Null without intervals.
    /// </summary>
    public double? IntervalScore { get; }

    /// <summary>
    /// In a comparison, the mean of each absolute error over its unit's mean absolute change from one season's cycle to the next in the
    /// periods that were fitted. A unit that never changed is left out. Otherwise null.
    /// </summary>
    public double? Mase { get; }

    /// <summary>The same for the mean pinball loss of the nine deciles, which judges the whole distribution. Lower is better.</summary>
    public double? ScaledQuantileLoss { get; }

    internal static Accuracy? Of(IEnumerable<Prediction> predictions, double level) =>
        predictions.Where(prediction => prediction.Actual is not null).ToList() is { Count: > 0 } scored
            ? new(scored, level)
            : null;
}
