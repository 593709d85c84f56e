using SpatialDsl.Language.Formulas;

namespace SpatialDsl.Language.Models;

/// <summary>A checked spec: y_t = γW y_t + τy_{t−1} + ηW y_{t−1} + X_t β + u_t, where u is a sum of terms.</summary>
/// <remarks>What is stored is public and what is derived is internal, because a plan's key is made of the public members.</remarks>
internal sealed record Model
{
    /// <summary>FE, the effects as written, FE(time), the shocks as written, and the common terms. The units have a shock.</summary>
    public EquatableArray<ModelTerm> Terms { get; init; } = new([new(TermKind.Noise)]);

    /// <summary>The name of the weights in <c>LAG(W)</c>, or null without a lag.</summary>
    public string? LagWeights { get; init; }

    /// <summary>Whether it has <c>PAST</c>, the unit's own response in the period before.</summary>
    public bool HasOwnPast { get; init; }

    /// <summary>The name of the weights in <c>PAST(W)</c>, or null without it. With a lag, it is the lag's.</summary>
    public string? PastWeights { get; init; }

    /// <summary>Null if all units have one variance.</summary>
    public Scaling? Scaling { get; init; }

    /// <summary>Whether each shock term has a scale for each period: <c>variance = PERIOD</c>.</summary>
    public bool HasPeriodScales { get; init; }

    public EstimationMethod Method { get; init; } = new(MethodKind.MaximumLikelihood);

    public Formula? Formula { get; init; }

    /// <summary>The leading comments, without their <c>#</c>, joined by line feeds.</summary>
    public string Documentation { get; init; } = "";

    /// <summary>The units' shock whose variance is <c>sigma2_e</c>.</summary>
    internal ModelTerm Remainder => LeadingShock(common: false)!;

    internal IReadOnlyList<ModelTerm> UnitShocks => [.. Terms.Where(term => term is { IsOfUnits: true, Role: TermRole.Shock })];

    /// <summary>The variances of the shocks that have period scales.</summary>
    internal IEnumerable<Parameter> ScaledShocks =>
        Parameters.Where(parameter => HasPeriodScales && parameter.Kind == ParameterKind.ShockVariance);

    internal IReadOnlyList<ModelTerm> CommonTerms => [.. Terms.Where(term => term.IsCommon)];

    /// <summary>The distinct filters of the units' own terms, where null is the identity.</summary>
    internal IReadOnlyList<SpatialFilter?> UnitFilters =>
        [.. Terms.Where(term => term.IsOfUnits).Select(term => term.Filter).Distinct()];

    /// <summary>The terms of K₁, of any K₂ and of any K₀: those behind each of the units' filters, and then the common ones.</summary>
    internal IEnumerable<IReadOnlyList<ModelTerm>> Covariances =>
        UnitFilters
            .Select(IReadOnlyList<ModelTerm> (filter) => [.. Terms.Where(term => term.IsOfUnits && term.Filter == filter)])
            .Concat(CommonTerms.Count > 0 ? [CommonTerms] : []);

    internal bool IsDynamic => HasOwnPast || PastWeights is not null;

    /// <summary>Whether fixed effects bias its likelihood, so that an adjusted one is maximised.</summary>
    internal bool IsAdjusted => IsDynamic && Has(TermKind.FixedUnit);

    /// <summary>The weights through which responses reach other units' responses, now or a period later.</summary>
    internal string? SpreadWeights => LagWeights ?? PastWeights;

    internal bool EstimatesScales => Scaling is { Column: null };

    /// <summary>The fewest periods from which the terms can be told apart.</summary>
    internal int LeastPeriods =>
        Terms
            .Select(term => (int)Math.Ceiling(term.Length) + 1)
            .Concat(Terms.GroupBy(term => term.IsCommon, (_, terms) => 1 + terms.Sum(term => term.Definition.ExtraPeriods(term))))
            .Append(Terms.Any(term => term.IsCommon || term.Kind == TermKind.FixedPeriod) || Method.MeanOverTime ? 2 : 1)
            .Append(EstimatesScales || HasPeriodScales ? 3 : 1)
            .Max();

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
                .Append(SpreadWeights)
                .OfType<string>()
                .Distinct(),
        ];

    internal IReadOnlyList<Parameter> Parameters => ModelParameters.Of(this);

    public bool Has(TermKind kind) => Terms.Any(term => term.Kind == kind);

    /// <summary>The first that a scope has of ARIMA, white noise and a walk.</summary>
    public ModelTerm? LeadingShock(bool common)
    {
        ModelTerm? Find(TermKind family) => Terms.FirstOrDefault(term => term.Family == family && term.IsCommon == common);
        return Find(TermKind.Arima) ?? Find(TermKind.Noise) ?? Find(TermKind.Walk);
    }
}
