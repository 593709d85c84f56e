namespace SpatialDsl;

/// <summary>The fixed effects that specification tests allow for.</summary>
[Flags]
public enum FixedEffects
{
    /// <summary>The panel is pooled.</summary>
    None = 0,

    /// <summary>One for each unit, as in <c>u = FE</c>.</summary>
    Unit = 1,

    /// <summary>One for each period, as in <c>u = FE(time)</c>.</summary>
    Period = 2,

    /// <summary>Both.</summary>
    TwoWay = Unit | Period,
}
