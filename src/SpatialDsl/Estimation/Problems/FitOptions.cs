namespace SpatialDsl;

/// <summary>How to fit. The defaults suit most uses.</summary>
public sealed record FitOptions
{
    internal static FitOptions Default { get; } = new();

    /// <summary>Parameters to hold at given values, by name, such as <c>lambda</c> or <c>sigma2_mu</c>.</summary>
    public IReadOnlyDictionary<string, double>? Fixed { get; init; }

    /// <summary>How to treat cells of the sample that have no response. The default is their exact likelihood.</summary>
    public MissingResponses Missing { get; init; }

    /// <summary>
    /// The periods in a season's cycle, or 1 for none, for a model that is not a spec. The default comes from the periods: 4 for
    /// quarters, 12 for months, 52 for weeks and 7 for days. A spec has its seasons written in it.
    /// </summary>
    public int? Season { get; init; }

    /// <summary>The kind of standard errors, for the estimates and the impacts. The default is the model's own.</summary>
    public StandardErrors StandardErrors { get; init; } = StandardErrors.Model;

    /// <summary>Told of each evaluation of the likelihood, on a thread that fits, and one at a time.</summary>
    public IProgress<FitProgress>? Progress { get; init; }

    /// <summary>Whether <see cref="Auto"/> takes every cell as it is, and sets aside no outliers, shocks or ended units.</summary>
    public bool KeepOutliers { get; init; }

    /// <summary>Whether the problem is one of <see cref="Auto"/>'s, which may have no disturbance, and iterates where gaps are costly.</summary>
    internal bool IsAutomatic { get; init; }

    /// <summary>Whether the seasons of a spec count steps and ignore the calendar, as in fits that format 1 or 2 holds.</summary>
    internal bool CountsSeasons { get; init; }

    /// <summary>Stops the fit with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }
}

/// <summary>How far a fit has come.</summary>
/// <param name="Evaluations">The evaluations of the likelihood so far.</param>
/// <param name="LogLikelihood">The highest value among them.</param>
public readonly record struct FitProgress(int Evaluations, double LogLikelihood);
