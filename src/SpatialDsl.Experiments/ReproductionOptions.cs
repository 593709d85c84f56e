namespace SpatialDsl.Experiments;

/// <summary>How much of a paper to run again.</summary>
public sealed record ReproductionOptions
{
    /// <summary>The numbers of its tables. The default is all of them.</summary>
    public IReadOnlyList<int> Tables { get; init; } = [];

    /// <summary>For each design. The default is 1,000.</summary>
    public int Replications { get; init; } = 1000;

    /// <summary>The seed of the random numbers. The default is 1.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Threads, checkpoint, progress and cancellation.</summary>
    public RunOptions Run { get; init; } = new();
}
