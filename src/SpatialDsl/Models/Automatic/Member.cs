namespace SpatialDsl;

/// <summary>One of the fits that <see cref="Auto"/> averages.</summary>
public sealed class Member
{
    internal Member(FittedModel fit, double weight, int periods) => (Fit, Weight, Periods) = (fit, weight, periods);

    /// <summary>Its spec on one line, or <c>EachUnit</c>. Fitted by itself, it is estimated anew and gives other forecasts.</summary>
    public string Spec => Fit.Estimator.Spec;

    /// <summary>Its share of the average. The members' shares add up to 1.</summary>
    public double Weight { get; }

    /// <summary>How many of the last periods its units' parameters and scales were estimated on. It forecasts from all periods.</summary>
    public int Periods { get; }

    /// <summary>The spec on the whole sample, at those parameters and scales. The average is that of these fits' forecasts.</summary>
    public FittedModel Fit { get; }
}
