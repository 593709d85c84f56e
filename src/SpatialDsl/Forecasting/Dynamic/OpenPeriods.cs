using MathNet.Numerics.Statistics;
using SpatialDsl.Estimation;

namespace SpatialDsl.Forecasting;

/// <summary>
/// <c>FE(time)</c> in the periods that have no estimate. Their effects are taken as independent draws, with the mean and the variance of
/// those in the sample. Without period effects, all of this is zero.
/// </summary>
internal sealed class OpenPeriods
{
    private readonly Problem problem;
    private readonly double[] effects;

    public OpenPeriods(Problem problem, Estimates estimates)
    {
        this.problem = problem;
        effects = Estimated(estimates.Coefficients);
        (Count, Variance) = (effects.Length, problem.Basis.Periods is null ? 0 : effects.Variance());

        // Satterthwaite: only the period effects' share of a forecast's variance rests on so few values.
        var spread = 1 - (problem.Parameters.GammaOf(estimates.Parameters) * (Dynamics.WeightsOf(problem)?.Radius ?? 0));
        var shared = Variance * (1 + (1.0 / Count)) / (spread * spread);
        var share = shared / (shared + problem.Parameters.Shocks.Sum(i => estimates.Parameters[i]));
        Distribution = (Count - 1) / (share * share) is < 1e4 and var degrees ? new(degrees) : ErrorDistribution.Normal;
    }

    /// <summary>The number of periods that have an estimate.</summary>
    public int Count { get; }

    public double Variance { get; }

    public ErrorDistribution Distribution { get; }

    public string[] Warnings =>
        problem.Basis.Periods is null
            ? []
            :
            [
                $"A later period's FE(time) effect is unknown, so it is taken as a new draw with the mean and variance of the sample's {Say.Count(Count, "effect")}."
                    + (
                        Count > 3
                        && Correlation.Pearson(effects[1..], effects[..^1]) is var serial
                        && serial * Math.Sqrt(Count) > 2
                            ? Say.Text(
                                $" Those are correlated over time ({serial:F2}), so the forecasts may be off together, and the intervals too narrow. Try a trend in the formula with COMMON(IID) in place of FE(time), or auto."
                            )
                            : ""
                    ),
            ];

    /// <summary>Whether a period, counted from the sample's first, has no estimate.</summary>
    public bool IsOpen(int period) => period >= problem.Periods || Array.BinarySearch(problem.Design.EmptyPeriods, period) >= 0;

    /// <summary>The mean effect at some coefficients.</summary>
    public double Mean(double[] coefficients) => Estimated(coefficients).Average();

    /// <summary>Beside unit effects, the first period's is 0.</summary>
    private double[] Estimated(double[] coefficients)
    {
        var own = coefficients[problem.Design.X.Length..];
        return [.. new double[problem.Periods - problem.Design.EmptyPeriods.Length - own.Length], .. own];
    }
}
