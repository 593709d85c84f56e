namespace SpatialDsl;

/// <summary>The log-likelihood along one parameter, at its maximum over all the others.</summary>
public sealed class LikelihoodProfile
{
    internal LikelihoodProfile(Estimate estimate, IReadOnlyList<(double, double)> points, double? lower, double? upper) =>
        (Estimate, Points, Lower, Upper) = (estimate, points, lower, upper);

    /// <summary>The parameter, and its estimate.</summary>
    public Estimate Estimate { get; }

    /// <summary>The curve, in ascending order of the parameter.</summary>
    public IReadOnlyList<(double Value, double LogLikelihood)> Points { get; }

    /// <summary>The lower end of the 95% likelihood interval, or null where it lies beyond the curve.</summary>
    public double? Lower { get; }

    /// <summary>The upper end, likewise.</summary>
    public double? Upper { get; }
}
