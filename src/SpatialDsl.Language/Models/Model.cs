using SpatialDsl.Language.Formulas;

namespace SpatialDsl.Language.Models;

/// <summary>A checked spec: y_t = γW y_t + X_t β + u_t, where u is a sum of terms.</summary>
/// <remarks>What is stored is public and what is derived is internal, because a plan's key is made of the public members.</remarks>
internal sealed record Model
{
    /// <summary>FE, the effects as written, FE(time), and then the shocks as written. There is at least one shock.</summary>
    public EquatableArray<ModelTerm> Terms { get; init; } = new([new(TermKind.Noise)]);

    /// <summary>The name of the weights in <c>LAG(W)</c>, or null without a lag.</summary>
    public string? LagWeights { get; init; }

    public EstimationMethod Method { get; init; } = new(MethodKind.MaximumLikelihood);

    public Formula? Formula { get; init; }

    /// <summary>The leading comments, without their <c>#</c>, joined by line feeds.</summary>
    public string Documentation { get; init; } = "";

    /// <summary>The shock whose variance is <c>sigma2_e</c>.</summary>
    internal ModelTerm Remainder => Terms.First(term => term.Role == TermRole.Shock);

    /// <summary>The <c>RE</c> terms: at most one of the units, and one for each group column.</summary>
    internal IReadOnlyList<ModelTerm> RandomEffects => [.. Terms.Where(term => term.Kind == TermKind.Effect)];

    internal ModelTerm? UnitEffect => Terms.FirstOrDefault(term => term is { Kind: TermKind.Effect, Group: null });

    internal IReadOnlyList<ModelTerm> GroupEffects => [.. Terms.Where(term => term.Group is not null)];

    /// <summary>Whether there is a unit or group effect, fixed or random. Period effects are coefficients.</summary>
    internal bool HasEffects => Has(TermKind.FixedUnit) || Has(TermKind.Effect);

    internal bool HasMemory => Terms.Any(term => term.HasMemory);

    /// <summary>The distinct filters, effects first.</summary>
    internal IReadOnlyList<SpatialFilter> Filters => [.. Terms.Select(term => term.Filter).OfType<SpatialFilter>().Distinct()];

    /// <summary>The weights that the filters and the lag name. The formula's are not among them.</summary>
    internal IReadOnlyList<string> WeightsNames =>
        [
            .. Filters
                .SelectMany(filter => new[] { filter.SarWeights, filter.SmaWeights })
                .Append(LagWeights)
                .OfType<string>()
                .Distinct(),
        ];

    internal IReadOnlyList<Parameter> Parameters => ModelParameters.Of(this);

    public bool Has(TermKind kind) => Terms.Any(term => term.Kind == kind);
}
