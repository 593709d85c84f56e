namespace SpatialDsl;

/// <summary>The tests that need only the data, a formula and, for some, weights.</summary>
public enum SpecificationTest
{
    /// <summary>The F test of fixed unit effects against pooled least squares.</summary>
    UnitEffectsF,

    /// <summary>Breusch and Pagan's two-sided LM test for random effects.</summary>
    BreuschPagan,

    /// <summary>Honda's one-sided test for random effects, which is also Baltagi, Song and Koh's LM1.</summary>
    Honda,

    /// <summary>Hausman's test of random effects (Swamy-Arora) against fixed effects.</summary>
    Hausman,

    /// <summary>Pesaran's CD test for correlation between units, in the residuals of fixed effects. It needs no weights.</summary>
    PesaranCd,

    /// <summary>Moran's I of the least-squares residuals, standardised under normality.</summary>
    Moran,

    /// <summary>The LM test for spatially correlated errors.</summary>
    LmError,

    /// <summary>The LM test for a spatial lag of the response.</summary>
    LmLag,

    /// <summary>The LM test for spatially correlated errors, robust to a small lag.</summary>
    RobustLmError,

    /// <summary>The LM test for a spatial lag, robust to slightly correlated errors.</summary>
    RobustLmLag,

    /// <summary>The joint LM test for a spatial lag and spatially correlated errors.</summary>
    LmLagAndError,

    /// <summary>Baltagi, Song and Koh's LM2 test for spatially correlated errors, assuming no unit effects.</summary>
    BskSpatial,

    /// <summary>Baltagi, Song and Koh's one-sided joint test for random effects and spatially correlated errors.</summary>
    BskJoint,

    /// <summary>Baltagi, Song and Koh's conditional test for spatially correlated errors, allowing random effects.</summary>
    BskSpatialGivenEffects,

    /// <summary>Baltagi, Song and Koh's conditional test for random effects, allowing spatially correlated errors.</summary>
    BskEffectsGivenSpatial,

    /// <summary>Baltagi, Song, Jung and Koh's joint test for random effects, and spatial and serial correlation.</summary>
    BsjkJoint,

    /// <summary>The F test of fixed unit effects, beside period effects.</summary>
    UnitEffectsGivenPeriods,

    /// <summary>The F test of fixed period effects, beside unit effects.</summary>
    PeriodEffectsGivenUnits,

    /// <summary><see cref="LmError"/> under fixed effects.</summary>
    LmErrorWithin,

    /// <summary><see cref="LmLag"/> under fixed effects.</summary>
    LmLagWithin,

    /// <summary><see cref="RobustLmError"/> under fixed effects.</summary>
    RobustLmErrorWithin,

    /// <summary><see cref="RobustLmLag"/> under fixed effects.</summary>
    RobustLmLagWithin,

    /// <summary><see cref="LmLagAndError"/> under fixed effects.</summary>
    LmLagAndErrorWithin,

    /// <summary>Koenker's studentised Breusch-Pagan test for a variance that moves with the regressors. In a panel it allows a unit's errors to depend on each other.</summary>
    Koenker,

    /// <summary>White's test for heteroskedasticity, which adds the regressors' squares and products.</summary>
    White,

    /// <summary>Levene's test for variances that differ between units, on the changes in their residuals.</summary>
    Levene,

    /// <summary>Wooldridge's first-difference test for serial correlation. It allows unit effects and unequal variances, and needs many units.</summary>
    Wooldridge,

    /// <summary>Baltagi and Wu's locally best invariant test for serial correlation, standardised. It allows unit effects, and assumes one variance.</summary>
    BaltagiWu,
}
