namespace SpatialDsl;

/// <summary>How the given weights are scaled into the matrix W.</summary>
public enum WeightsStyle
{
    /// <summary>Each row sums to 1, except that of a unit without neighbours.</summary>
    Row,

    /// <summary>Every link has weight 1.</summary>
    Binary,

    /// <summary>All weights are divided by the largest eigenvalue.</summary>
    Spectral,

    /// <summary>The weights as they are.</summary>
    AsGiven,
}
