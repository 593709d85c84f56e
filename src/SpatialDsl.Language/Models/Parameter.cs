namespace SpatialDsl.Language.Models;

internal enum ParameterKind
{
    EffectVariance,
    ShockVariance,
    Lambda,
    Delta,
    Rho,
    Psi,
    Gamma,
    Tau,
    Eta,
}

/// <summary>The values that a parameter may take. Each range has a transform of its own, in which a search moves.</summary>
internal enum ParameterRange
{
    /// <summary>A variance from 0 up. It is searched as the log of one plus a ratio of variances.</summary>
    NonNegative,

    /// <summary>A variance above 0. It is concentrated out, or else searched as its log.</summary>
    Positive,

    /// <summary>Within ±1, once it is multiplied by the spectral radius of any weights. It is searched as its atanh.</summary>
    Correlation,

    /// <summary>One of several coefficients of a stationary or invertible polynomial. Its partial correlations are searched.</summary>
    Polynomial,

    /// <summary>Any number. It is the coefficient of an earlier response, and is found as β is, without a search.</summary>
    Unbounded,
}

/// <summary>How a parameter is shown, as in σ² with the subscript "mu", the "variance of the unit effects".</summary>
internal sealed record ParameterLabel(string Letter, string Subscript, string Meaning);

/// <summary>A parameter other than β.</summary>
internal sealed record Parameter(string Name, ParameterKind Kind, ParameterRange Range, ParameterLabel Label)
{
    /// <summary>The term whose variance or serial coefficient it is.</summary>
    public ModelTerm? Term { get; init; }

    /// <summary>The lag of a serial coefficient, from 1.</summary>
    public int Lag { get; init; }

    /// <summary>The filter whose coefficient it is.</summary>
    public SpatialFilter? Filter { get; init; }

    /// <summary>The weights that it multiplies.</summary>
    public string? Weights { get; init; }

    /// <summary>Its meaning, with the weights that it multiplies.</summary>
    public string Description => Weights is null ? Label.Meaning : $"{Label.Meaning}, on {Weights}";

    public bool IsVariance =>
        Range switch
        {
            ParameterRange.NonNegative or ParameterRange.Positive => true,
            ParameterRange.Correlation or ParameterRange.Polynomial or ParameterRange.Unbounded => false,
        };

    public bool IsOfPast => Range == ParameterRange.Unbounded;

    /// <summary>Whether it ties units together within a period, as λ, δ and γ do.</summary>
    public bool IsSpatial => Weights is not null && !IsOfPast;

    public bool ActsOn(ModelTerm term) => term == Term || (Filter is not null && term.Filter == Filter);
}
