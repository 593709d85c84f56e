using SpatialDsl.Language.Formulas;

namespace SpatialDsl;

/// <summary>What an estimator does in place of one spec.</summary>
/// <param name="Keyword">The word that stands for it wherever a spec is taken.</param>
/// <param name="Description">What it does, as a sentence.</param>
/// <param name="Fit">Fits it, for the estimator that is given.</param>
internal sealed record Procedure(
    string Keyword,
    string Description,
    Func<Estimator, Panel, WeightsSet, Formula, FitOptions, FittedModel> Fit
)
{
    /// <summary>The names of the weights that it uses if they are there.</summary>
    public IReadOnlyList<string> WeightsNames { get; init; } = [];

    /// <summary>Whether its fits have an effect and a scale for each unit.</summary>
    public bool HasUnitEstimates { get; init; }

    /// <summary>Its own formula, as a spec may have one.</summary>
    public Formula? Formula { get; init; }
}
