using MathNet.Numerics;
using SpatialDsl.Numerics;

namespace SpatialDsl.Forecasting;

/// <summary>Student's t, which is normal with infinitely many degrees of freedom.</summary>
internal sealed record ErrorDistribution(double DegreesOfFreedom)
{
    public static ErrorDistribution Normal { get; } = new(double.PositiveInfinity);

    /// <summary>The half-width of an interval of that probability, in standard errors.</summary>
    public double Quantile(double level) =>
        level is not (> 0 and < 1)
            ? throw Say.BadInput($"The level is {level}. Give a probability between 0 and 1, such as 0.95.")
        : this == Normal ? Math.Sqrt(2) * SpecialFunctions.ErfInv(level)
        : MathNet.Numerics.Distributions.StudentT.InvCDF(0, 1, DegreesOfFreedom, (1 + level) / 2);

    /// <summary>The quantile of that probability, in standard errors.</summary>
    public double Deviate(double probability) =>
        probability == 0.5 ? 0 : Math.Sign(probability - 0.5) * Quantile(Math.Abs((2 * probability) - 1));

    /// <summary>√(ν/χ²), which turns one joint normal draw into a draw of t.</summary>
    public double DrawScale(RandomStream random) =>
        this == Normal
            ? 1
            : Math.Sqrt(
                DegreesOfFreedom / (2 * SpecialFunctions.GammaLowerRegularizedInv(DegreesOfFreedom / 2, random.Uniform()))
            );
}
