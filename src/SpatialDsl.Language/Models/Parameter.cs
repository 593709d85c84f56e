namespace SpatialDsl.Language.Models;

internal enum ParameterKind
{
    EffectVariance,
    Lambda,
    Delta,
    Rho,
    Gamma,
    RemainderVariance,
}

/// <summary>A parameter other than β. A spatial one names the weights that it multiplies.</summary>
internal sealed record Parameter(string Name, ParameterKind Kind, string? Weights = null);
