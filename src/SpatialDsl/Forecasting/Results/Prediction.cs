using SpatialDsl.Forecasting;
using SpatialDsl.Language;

namespace SpatialDsl;

/// <summary>The prediction of one cell, on the scale of the formula's left side unless the original one was asked for.</summary>
public sealed record Prediction
{
    internal Prediction(PredictedCell cell, Reported figures, double? actual)
    {
        (Unit, Time, Horizon, Actual) = (cell.Unit, cell.Time, cell.Horizon, actual);
        (Value, StdError, Lower, Upper, Quantiles) = (
            figures.Value,
            figures.StdError,
            figures.Lower,
            figures.Upper,
            new EquatableArray<double>(figures.Quantiles)
        );
        OnModelScale = (cell.Mean, double.IsNaN(cell.Variance) ? null : Math.Sqrt(cell.Variance));
    }

    /// <summary>The unit's id, as written in the data.</summary>
    public string Unit { get; }

    /// <summary>The period as written in the data, or null in a cross-section.</summary>
    public string? Time { get; }

    /// <summary>The number of periods after the sample's last, or 0 within the sample.</summary>
    public int Horizon { get; }

    /// <summary>The prediction.</summary>
    public double Value { get; }

    /// <summary>
    /// The root mean square error of the best predictor. It includes the estimation of the coefficients, and takes the
    /// other parameters as known. Null for other predictors, and on the original scale.
    /// </summary>
    public double? StdError { get; }

    /// <summary>The lower end of the prediction interval.</summary>
    public double? Lower { get; }

    /// <summary>Its upper end.</summary>
    public double? Upper { get; }

    /// <summary>The response in the data, where there is one.</summary>
    public double? Actual { get; }

    /// <summary>One for each of <see cref="Predictions.QuantileLevels"/>. Empty without an interval.</summary>
    public IReadOnlyList<double> Quantiles { get; }

    internal (double Value, double? StdError) OnModelScale { get; }

    internal ScaledErrors Scaled { get; init; }
}

/// <summary>A forecast's absolute error and pinball loss over its unit's usual change. Only a comparison has them, so equality ignores them.</summary>
internal readonly record struct ScaledErrors(double? Absolute, double? Pinball)
{
    public bool Equals(ScaledErrors other) => true;

    public override int GetHashCode() => 0;
}
