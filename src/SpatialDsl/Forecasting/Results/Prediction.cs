namespace SpatialDsl;

/// <summary>The prediction of one cell, on the scale of the formula's left side unless the original one was asked for.</summary>
public sealed record Prediction
{
    internal Prediction(string unit, string? time, int horizon, double value, double variance, double quantile, double actual)
    {
        (Unit, Time, Horizon, Value, Actual) = (unit, time, horizon, value, double.IsNaN(actual) ? null : actual);
        StdError = double.IsNaN(variance) ? null : Math.Sqrt(variance);
        (Lower, Upper) = (value - (quantile * StdError), value + (quantile * StdError));
        OnModelScale = (value, StdError);
    }

    /// <summary>The unit's id, as written in the data.</summary>
    public string Unit { get; }

    /// <summary>The period as written in the data, or null in a cross-section.</summary>
    public string? Time { get; }

    /// <summary>The number of periods after the sample's last, or 0 within the sample.</summary>
    public int Horizon { get; }

    /// <summary>The prediction.</summary>
    public double Value { get; private init; }

    /// <summary>
    /// The root mean square error of the best predictor. It includes the estimation of the coefficients, and takes the
    /// other parameters as known. Null for other predictors, and for a median on the original scale.
    /// </summary>
    public double? StdError { get; private init; }

    /// <summary>The lower end of the prediction interval.</summary>
    public double? Lower { get; private init; }

    /// <summary>Its upper end.</summary>
    public double? Upper { get; private init; }

    /// <summary>The response in the data, where there is one.</summary>
    public double? Actual { get; private init; }

    internal (double Value, double? StdError) OnModelScale { get; }

    /// <summary>Through an increasing function, which keeps the median and the other quantiles.</summary>
    internal Prediction Through(Func<double, double> function, double? actual) =>
        this with
        {
            Value = function(Value),
            StdError = null,
            Lower = Lower is { } lower ? function(lower) : null,
            Upper = Upper is { } upper ? function(upper) : null,
            Actual = actual,
        };
}
