namespace SpatialDsl;

/// <summary>The predictors of Goulard, Laurent and Thomas-Agnan, under their names in that paper.</summary>
public enum Predictor
{
    /// <summary>The best linear unbiased predictor. In sample, of each cell from all the others.</summary>
    BP,

    /// <summary>Xβ, plus the unit's predicted effect.</summary>
    Trend,

    /// <summary>Trend and signal: the trend plus the neighbours' weighted responses. In sample only.</summary>
    TS,

    /// <summary>Trend corrected: (I − γW)⁻¹ times the trend.</summary>
    TC,

    /// <summary>The best predictor from the weighted sums of the observed neighbours. Out of sample only, as are all below.</summary>
    BPW,

    /// <summary>BP from the observed neighbours alone.</summary>
    BPN,

    /// <summary>TS from the observed neighbours.</summary>
    TS1,

    /// <summary>TC for each unit alone, on a map without the other unobserved units.</summary>
    TC1,

    /// <summary>BP on that map.</summary>
    BP1,

    /// <summary>BPW on that map.</summary>
    BPW1,

    /// <summary>BPN on that map.</summary>
    BPN1,
}
