namespace SpatialDsl.Forecasting;

/// <summary>A forecast as it is reported. Without a variance, it has only its value.</summary>
internal sealed record Reported(double Value, double? StdError, double? Lower, double? Upper, double[] Quantiles);

/// <summary>Turns a mean and a variance on the model's scale into the point, interval and quantiles that a caller asked for.</summary>
internal sealed class OutputScale
{
    public OutputScale(ResponseScale? scale, ErrorDistribution distribution, PredictOptions options)
    {
        if (
            options.Quantiles.Any(level => level is not (> 0 and < 1))
            || options.Quantiles.Distinct().Count() < options.Quantiles.Count
        )
        {
            throw new InputException("The quantiles must be different probabilities between 0 and 1, such as 0.1, 0.5 and 0.9.");
        }

        (Scale, AreMedians) = (scale, scale is not null && options.Point == PointForecast.Median);
        var limit = distribution.Quantile(options.Level);
        Levels =
        [
            ((1 - options.Level) / 2, -limit),
            ((1 + options.Level) / 2, limit),
            .. options.Quantiles.Select(level => (level, distribution.Deviate(level))),
        ];
    }

    /// <summary>Null if nothing is undone.</summary>
    public ResponseScale? Scale { get; }

    public bool AreMedians { get; }

    /// <summary>The interval's two ends and then the quantiles, each with its distance from the mean in standard errors.</summary>
    public (double Probability, double Deviate)[] Levels { get; }

    public double Undo(double value) => Scale is null ? value : Scale.Undo(value);

    public double Apply(double value) => Scale is null ? value : Scale.Apply(value);

    public double Slope(double value) => Scale is null ? 1 : Scale.Slope(value);

    public double Point(double mean, double variance) => Scale is null || AreMedians ? Undo(mean) : Scale.Mean(mean, variance);

    /// <summary>For a known amount plus a multiple of one value. An increasing function keeps quantiles.</summary>
    public Reported Around(double mean, double variance, double known = 0, double weight = 1)
    {
        if (double.IsNaN(variance))
        {
            return Scale is null || AreMedians
                ? new(Undo(mean), null, null, null, [])
                : throw new InputException(
                    "Only the predictor BP has means on the original scale. Leave out --predictor or --point."
                );
        }

        var error = Math.Sqrt(variance);
        var at = Array.ConvertAll(Levels, level => known + (weight * Undo(mean + (level.Deviate * error))));
        return new(known + (weight * Point(mean, variance)), Scale is null ? weight * error : null, at[0], at[1], at[2..]);
    }
}
