namespace SpatialDsl.Language.Models;

/// <summary>How a term moves in time. No switch over these has a default, so a new kind fails the build until each handles it.</summary>
internal enum TermKind
{
    /// <summary><c>FE</c>.</summary>
    FixedUnit,

    /// <summary><c>FE(time)</c>.</summary>
    FixedPeriod,

    /// <summary><c>RE</c>: drawn once, and the same in every period.</summary>
    Effect,

    /// <summary><c>SLOPE</c>: a random linear trend.</summary>
    Slope,

    /// <summary><c>SEASON(m)</c>: m random effects, repeated.</summary>
    Season,

    /// <summary><c>IID</c>, or a filter on its own.</summary>
    Noise,

    /// <summary><c>AR1</c>.</summary>
    Ar1,

    /// <summary><c>AR(p)</c>, <c>MA(q)</c> or <c>ARIMA(p, d, q)</c>.</summary>
    Arima,

    /// <summary><c>RW</c>.</summary>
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

/// <summary>A stationary ARMA(p, q), or with d = 1 its running sum from t = 1.</summary>
internal readonly record struct ArimaOrder(int P, int D, int Q);

/// <summary>One summand of the disturbance: a process in time, with a scope in space.</summary>
/// <param name="Kind">The process.</param>
/// <param name="Filter">F, or null for the identity.</param>
internal sealed record ModelTerm(TermKind Kind, SpatialFilter? Filter = null)
{
    /// <summary>The column whose groups each have one path, or null if each unit has its own.</summary>
    public string? Group { get; init; }

    /// <summary>Whether all units share one path.</summary>
    public bool IsCommon { get; init; }

    /// <summary>m, for a season.</summary>
    public int SeasonLength { get; init; }

    /// <summary>The orders of an ARIMA. <c>AR1</c> has (1, 0, 0).</summary>
    public ArimaOrder Order { get; init; } = new(Kind == TermKind.Ar1 ? 1 : 0, 0, 0);

    internal TermRole Role =>
        Kind switch
        {
            TermKind.FixedUnit or TermKind.FixedPeriod => TermRole.Fixed,
            TermKind.Effect or TermKind.Slope or TermKind.Season => TermRole.Effect,
            TermKind.Noise or TermKind.Ar1 or TermKind.Arima or TermKind.Walk => TermRole.Shock,
        };

    /// <summary>Whether it is random, with a path for each unit.</summary>
    internal bool IsOfUnits => Role != TermRole.Fixed && Group is null && !IsCommon;

    /// <summary>The kind that a scope has at most once.</summary>
    internal TermKind Family => Kind == TermKind.Ar1 ? TermKind.Arima : Kind;

    /// <summary>Whether a shock outlasts its period.</summary>
    internal bool HasMemory => Role == TermRole.Shock && Kind != TermKind.Noise;

    /// <summary>How many periods it takes, beyond the first, to tell this term from white noise.</summary>
    internal int ExtraPeriods =>
        Kind switch
        {
            TermKind.FixedUnit or TermKind.Slope or TermKind.Season or TermKind.Walk => 1,
            TermKind.Effect => Group is null ? 1 : 0,
            TermKind.FixedPeriod or TermKind.Noise => 0,
            TermKind.Ar1 or TermKind.Arima => Math.Max(1, Order.P + Order.Q),
        };
}
