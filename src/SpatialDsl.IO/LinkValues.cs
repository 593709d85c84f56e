namespace SpatialDsl.IO;

/// <summary>What the number beside each link of a weights file is.</summary>
public enum LinkValues
{
    /// <summary>The link's weight.</summary>
    Weights,

    /// <summary>A distance, which gives the weight 1/distance^<see cref="WeightsOptions.Power"/>.</summary>
    Distances,

    /// <summary>Nothing that matters: every link has weight 1.</summary>
    Ignore,
}
