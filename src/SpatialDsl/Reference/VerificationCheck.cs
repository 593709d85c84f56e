namespace SpatialDsl;

/// <summary>How far one quantity is from the dense reference's.</summary>
public sealed record VerificationCheck
{
    internal VerificationCheck(string name, string quantity, double difference, double tolerance) =>
        (Case, Quantity, Difference, Tolerance) = (name, quantity, difference, tolerance);

    /// <summary>The made-up problem, such as "asymmetric weights, with gaps".</summary>
    public string Case { get; }

    /// <summary>What was compared, such as "coefficients".</summary>
    public string Quantity { get; }

    /// <summary>The largest difference, relative to the reference where that exceeds 1. NaN if a side is undefined.</summary>
    public double Difference { get; }

    /// <summary>The largest that is accepted.</summary>
    public double Tolerance { get; }

    /// <summary>Whether the difference is within the tolerance.</summary>
    public bool Agrees => Difference <= Tolerance;
}
