namespace SpatialDsl.Estimation;

/// <summary>Where a search has come to, in the space that it ended in.</summary>
internal sealed record Peak(LikelihoodObjective Objective, Point Point)
{
    /// <summary>The parameters at which other descents ended with nearly as high a likelihood.</summary>
    public IReadOnlyList<double[]> Rivals { get; init; } = [];

    /// <summary>The parameters on their natural scale. The likelihood is left evaluated there.</summary>
    public double[] Parameters()
    {
        Objective.Value(Point.X);
        return Objective.LastParameters();
    }
}
