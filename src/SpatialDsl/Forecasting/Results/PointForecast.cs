namespace SpatialDsl;

/// <summary>Which one figure stands for a forecast on the original scale. On the model's scale the two are the same.</summary>
public enum PointForecast
{
    /// <summary>The actual value is as likely to lie above it as below.</summary>
    Median,

    /// <summary>The expected value, under normal errors. Means add up to the mean of their total.</summary>
    Mean,
}
