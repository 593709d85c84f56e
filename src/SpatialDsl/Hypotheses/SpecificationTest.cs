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
}
