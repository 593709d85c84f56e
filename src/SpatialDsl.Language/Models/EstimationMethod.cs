namespace SpatialDsl.Language.Models;

internal enum MethodKind
{
    MaximumLikelihood,
    SwamyArora,
    Amemiya,
    WallaceHussain,
    Nerlove,
    InitialMoments,
    PartiallyWeightedMoments,
    FullyWeightedMoments,
    Instruments,
}

/// <summary>The <c>method</c> statement. With <paramref name="MeanOverTime"/>, each period is fitted alone.</summary>
internal sealed record EstimationMethod(MethodKind Kind, bool MeanOverTime = false)
{
    internal bool IsJointLikelihood => Kind == MethodKind.MaximumLikelihood && !MeanOverTime;
}
