using SpatialDsl.Language.Formulas;

namespace SpatialDsl.Language.Models;

/// <summary>
/// A checked spec: y_t = γW y_t + X_t β + Σ_j F_j Z_j μ_j + F ν_t, with ν_t = ρ ν_{t−1} + e_t.
/// </summary>
internal sealed record Model
{
    /// <summary>In the order written: at most one unit effect, and one effect for each group column.</summary>
    public EquatableArray<RandomEffect> RandomEffects { get; init; }

    public bool HasFixedUnitEffects { get; init; }

    public bool HasFixedTimeEffects { get; init; }

    /// <summary>F, or null for the identity.</summary>
    public SpatialFilter? RemainderFilter { get; init; }

    public bool HasAr1 { get; init; }

    /// <summary>The name of the weights in <c>LAG(W)</c>, or null without a lag.</summary>
    public string? LagWeights { get; init; }

    public EstimationMethod Method { get; init; } = new(MethodKind.MaximumLikelihood);

    public Formula? Formula { get; init; }

    /// <summary>The leading comments, without their <c>#</c>, joined by line feeds.</summary>
    public string Documentation { get; init; } = "";

    /// <summary>Whether there is a unit or group effect, fixed or random. Period effects are coefficients.</summary>
    public bool HasEffects => HasFixedUnitEffects || RandomEffects.Count > 0;

    public RandomEffect? UnitEffect => RandomEffects.FirstOrDefault(effect => effect.Group is null);

    public IReadOnlyList<RandomEffect> GroupEffects => [.. RandomEffects.Where(effect => effect.Group is not null)];

    /// <summary>The distinct filters, effects first.</summary>
    public IReadOnlyList<SpatialFilter> Filters =>
        [.. RandomEffects.Select(effect => effect.Filter).Append(RemainderFilter).OfType<SpatialFilter>().Distinct()];

    /// <summary>The weights that the filters and the lag name. The formula's are not among them.</summary>
    public IReadOnlyList<string> WeightsNames =>
        [.. Parameters.Select(parameter => parameter.Weights).OfType<string>().Distinct()];

    /// <summary>Effect variances in the order of <see cref="RandomEffects"/>, the filters, ρ, γ, and last σ²_e.</summary>
    public IReadOnlyList<Parameter> Parameters => [.. ListParameters()];

    private IEnumerable<Parameter> ListParameters()
    {
        foreach (var effect in RandomEffects)
        {
            yield return new(effect.VarianceName, ParameterKind.EffectVariance);
        }

        foreach (var filter in Filters)
        {
            if (filter.SarWeights is not null)
            {
                yield return new(filter.LambdaName, ParameterKind.Lambda, filter.SarWeights);
            }

            if (filter.SmaWeights is not null)
            {
                yield return new(filter.DeltaName, ParameterKind.Delta, filter.SmaWeights);
            }
        }

        if (HasAr1)
        {
            yield return new("rho", ParameterKind.Rho);
        }

        if (LagWeights is not null)
        {
            yield return new("gamma", ParameterKind.Gamma, LagWeights);
        }

        yield return new("sigma2_e", ParameterKind.RemainderVariance);
    }
}
