using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>What FGLS or GM finds before its GLS step. The effects' variances may be negative.</summary>
internal sealed record FirstStep(double Remainder)
{
    public double UnitEffect { get; init; } = double.NaN;

    public double GroupEffect { get; init; } = double.NaN;

    /// <summary>λ or δ.</summary>
    public double Spatial { get; init; } = double.NaN;

    public double ValueOf(Parameter parameter) =>
        parameter.Kind switch
        {
            ParameterKind.ShockVariance => Remainder,
            ParameterKind.EffectVariance => parameter.Term!.Group is null ? UnitEffect : GroupEffect,
            ParameterKind.Lambda or ParameterKind.Delta => Spatial,
            ParameterKind.Rho or ParameterKind.Psi or ParameterKind.Gamma or ParameterKind.Tau or ParameterKind.Eta =>
                throw new ArgumentException($"No two-step method estimates {parameter.Name}.", nameof(parameter)),
        };
}
