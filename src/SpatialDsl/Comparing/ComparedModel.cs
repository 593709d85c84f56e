using SpatialDsl.Comparing;

namespace SpatialDsl;

/// <summary>One model's part in a <see cref="Comparison"/>.</summary>
public sealed class ComparedModel
{
    internal ComparedModel(Estimator estimator, OriginOutcome[] trials, string? failure, Scored[] scored, double level)
    {
        (Estimator, Fit, Failure, Scored, Fault) = (estimator, trials[^1].Fit, failure, scored, trials[^1].Fault);
        Warnings = [.. trials.SelectMany(trial => trial.Warnings).Distinct()];
        Forecasts = new(scored.Select(row => row.Forecast), Fit?.Problem.Formula.Response.Name ?? "", level, []);
        ByOrigin = Array.ConvertAll(trials, trial => trial.Forecasts);
    }

    /// <summary>The model.</summary>
    public Estimator Estimator { get; }

    /// <summary>Its fit at the last origin, or null if that failed.</summary>
    public FittedModel? Fit { get; }

    /// <summary>Why a fit or a forecast failed, or null if none did. A model that fails at any origin is not scored.</summary>
    public string? Failure { get; }

    /// <summary>Its forecasts of the cells on which all the models are scored, origin by origin, with their accuracy.</summary>
    public Predictions Forecasts { get; }

    /// <summary>A number from 1 that it shares with the models whose likelihoods are comparable with its own. Null without a likelihood.</summary>
    public int? LikelihoodGroup { get; internal init; }

    /// <summary>Its place by AIC among the converged fits of that group, from 1. Null where it has no rival.</summary>
    public int? AicRank { get; internal init; }

    /// <summary>What a reader of its estimates and forecasts should know.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal Scored[] Scored { get; }

    /// <summary>All its forecasts, scored or not. Null where it failed.</summary>
    internal Predictions?[] ByOrigin { get; }

    /// <summary>What went wrong at the last origin.</summary>
    internal Exception? Fault { get; }
}
