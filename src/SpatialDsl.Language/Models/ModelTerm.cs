namespace SpatialDsl.Language.Models;

/// <summary>One summand of the disturbance: a process in time, with a scope in space.</summary>
/// <param name="Kind">The process.</param>
/// <param name="Filter">F, or null for the identity.</param>
internal sealed record ModelTerm(TermKind Kind, SpatialFilter? Filter = null)
{
    /// <summary>The column whose groups each have one path, or null if each unit has its own.</summary>
    public string? Group { get; init; }

    /// <summary>Whether all units share one path.</summary>
    public bool IsCommon { get; init; }

    /// <summary>Those numbers in its brackets that are only data to the algebra, such as the m of a season.</summary>
    public EquatableArray<double> Numbers { get; init; }

    /// <summary>The orders of an ARIMA. <c>AR1</c> has (1, 0, 0).</summary>
    public ArimaOrder Order { get; init; } = new(Kind == TermKind.Ar1 ? 1 : 0, 0, 0);

    internal TermDefinition Definition => TermKinds.Definitions[(int)Kind];

    internal TermRole Role => Definition.Role;

    /// <summary>After how many periods it repeats, or 0.</summary>
    internal double Length => Numbers.Count > 0 ? Numbers[0] : 0;

    /// <summary>Whether it is random, with a path for each unit.</summary>
    internal bool IsOfUnits => Role != TermRole.Fixed && Group is null && !IsCommon;

    /// <summary>The kind that a scope has at most once.</summary>
    internal TermKind Family => Kind == TermKind.Ar1 ? TermKind.Arima : Kind;

    /// <summary>Whether a shock outlasts its period.</summary>
    internal bool HasMemory => Role == TermRole.Shock && Kind != TermKind.Noise;

    /// <summary>Whether a shock stays for ever.</summary>
    internal bool IsIntegrated => Kind == TermKind.Walk || Order.D == 1;
}
