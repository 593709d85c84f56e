namespace SpatialDsl;

/// <summary>How to compare. By default the models are fitted to all the data, and nothing is forecast.</summary>
public sealed record ComparisonOptions
{
    /// <summary>How many periods to forecast from each origin. The last of them is the last with an observed response.</summary>
    public int Holdout { get; init; }

    /// <summary>How many times to fit and forecast.</summary>
    public int Origins { get; init; } = 1;

    /// <summary>The periods from one origin to the next. The default is 1.</summary>
    public int Step { get; init; } = 1;

    /// <summary>How many periods each fit uses, or null for all up to its origin.</summary>
    public int? Window { get; init; }

    /// <summary>The probability that a prediction interval should cover.</summary>
    public double Level { get; init; } = 0.95;

    /// <summary>The variance in the Diebold-Mariano test.</summary>
    public DieboldMarianoVariance Variance { get; init; }

    /// <summary>The options of every fit, apart from its progress. A fixed parameter holds in the models that have it.</summary>
    public FitOptions Fit { get; init; } = FitOptions.Default;

    /// <summary>The most fits to run at once, or null for one on each processor. The results do not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>Told as each fit ends, by one thread at a time.</summary>
    public IProgress<ComparisonProgress>? Progress { get; init; }

    /// <summary>Stops the comparison with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }
}

/// <summary>How far a comparison has come.</summary>
/// <param name="Done">The fits that have ended.</param>
/// <param name="Total">The number of models times the number of origins.</param>
public readonly record struct ComparisonProgress(int Done, int Total);

/// <summary>What the Diebold-Mariano test assumes about the differences of two models' squared errors.</summary>
public enum DieboldMarianoVariance
{
    /// <summary>Clustered by unit: any correlation within a unit, and none between units.</summary>
    Unit,

    /// <summary>White's variance, which takes all cells as uncorrelated.</summary>
    Cell,

    /// <summary>Newey and West's variance over the periods' sums: any correlation between units. It needs a long backtest.</summary>
    Period,
}
