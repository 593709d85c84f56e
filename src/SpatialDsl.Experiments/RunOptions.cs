namespace SpatialDsl.Experiments;

/// <summary>How to run an experiment. Nothing here changes its results.</summary>
public sealed record RunOptions
{
    /// <summary>How many replications run at once. The default is the number of processors.</summary>
    public int? Threads { get; init; }

    /// <summary>A file that records the work as it is done. If it exists, the run resumes from it.</summary>
    public string? Checkpoint { get; init; }

    /// <summary>Told at the start and after every few replications, by one thread at a time.</summary>
    public IProgress<RunProgress>? Progress { get; init; }

    /// <summary>Stops the run with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }
}

/// <summary>How far a run has come, in replications over all points of the grid.</summary>
/// <param name="Done">Those finished, in this run or an earlier one.</param>
/// <param name="Total">Those of the whole run or shard.</param>
public readonly record struct RunProgress(long Done, long Total);
