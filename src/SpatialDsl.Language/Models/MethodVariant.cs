namespace SpatialDsl.Language.Models;

/// <summary>How a method with an argument is spelt, for both reading and printing.</summary>
internal sealed record MethodVariant(string Family, string Argument, EstimationMethod Method)
{
    public static IReadOnlyList<MethodVariant> All { get; } =
    [
        new("FGLS", "SwamyArora", new(MethodKind.SwamyArora)),
        new("FGLS", "Amemiya", new(MethodKind.Amemiya)),
        new("FGLS", "WallaceHussain", new(MethodKind.WallaceHussain)),
        new("FGLS", "Nerlove", new(MethodKind.Nerlove)),
        new("GM", "Full", new(MethodKind.FullyWeightedMoments)),
        new("GM", "Partial", new(MethodKind.PartiallyWeightedMoments)),
        new("GM", "Initial", new(MethodKind.InitialMoments)),
        new("MEAN", "ML", new(MethodKind.MaximumLikelihood, MeanOverTime: true)),
        new("MEAN", "GM", new(MethodKind.FullyWeightedMoments, MeanOverTime: true)),
    ];

    public string Text => $"{Family}({Argument})";
}
