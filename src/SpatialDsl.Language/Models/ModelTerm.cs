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

    /// <summary><c>IID</c>, or a filter on its own.</summary>
    Noise,

    /// <summary><c>AR1</c>.</summary>
    Ar1,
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

/// <summary>One summand of the disturbance: a process in time, with a scope in space.</summary>
/// <param name="Kind">The process.</param>
/// <param name="Filter">F, or null for the identity.</param>
internal sealed record ModelTerm(TermKind Kind, SpatialFilter? Filter = null)
{
    /// <summary>The column whose groups each have one path, or null if each unit has its own.</summary>
    public string? Group { get; init; }

    internal TermRole Role =>
        Kind switch
        {
            TermKind.FixedUnit or TermKind.FixedPeriod => TermRole.Fixed,
            TermKind.Effect => TermRole.Effect,
            TermKind.Noise or TermKind.Ar1 => TermRole.Shock,
        };

    /// <summary>Whether a shock outlasts its period.</summary>
    internal bool HasMemory => Role == TermRole.Shock && Kind != TermKind.Noise;

    /// <summary>How many periods it takes, beyond the first, to tell this term from white noise.</summary>
    internal int ExtraPeriods =>
        Kind switch
        {
            TermKind.FixedUnit or TermKind.Ar1 => 1,
            TermKind.Effect => Group is null ? 1 : 0,
            TermKind.FixedPeriod or TermKind.Noise => 0,
        };
}
