namespace SpatialDsl.Language.Models;

/// <summary>How a term moves in time. Each kind has a <see cref="TermDefinition"/>.</summary>
internal enum TermKind
{
    FixedUnit,
    FixedPeriod,
    Effect,
    Slope,
    Season,
    Cycle,
    Noise,
    Ar1,
    Arima,
    Walk,
}

/// <summary>What a term does in a model.</summary>
internal enum TermRole
{
    /// <summary>Coefficients, which have no distribution.</summary>
    Fixed,

    /// <summary>A few random numbers that set its whole path.</summary>
    Effect,

    /// <summary>A new innovation in every period.</summary>
    Shock,
}

internal static class TermKinds
{
    public static IReadOnlyList<TermDefinition> Definitions { get; } =
        [.. Enum.GetValues(typeof(TermKind)).Cast<TermKind>().Select(Define)];

    private static TermDefinition Define(TermKind kind) =>
        kind switch
        {
            TermKind.FixedUnit => new FixedUnitTerm(),
            TermKind.FixedPeriod => new FixedPeriodTerm(),
            TermKind.Effect => new EffectTerm(),
            TermKind.Slope => new SlopeTerm(),
            TermKind.Season => new SeasonTerm(),
            TermKind.Cycle => new CycleTerm(),
            TermKind.Noise => new NoiseTerm(),
            TermKind.Ar1 => new Ar1Term(),
            TermKind.Arima => new ArimaTerm(),
            TermKind.Walk => new WalkTerm(),
        };
}
