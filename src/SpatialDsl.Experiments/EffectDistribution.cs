using SpatialDsl.Experiments.Drawing;
using SpatialDsl.Numerics;

namespace SpatialDsl.Experiments;

/// <summary>The shape of simulated effects. Each is centred, and scaled to the effect's variance.</summary>
public sealed record EffectDistribution
{
    private const int MostDegrees = 1000;

    // Of the chi-squared distribution, or 0 for the normal.
    private readonly int degrees;

    private EffectDistribution(int degrees) => this.degrees = degrees;

    /// <summary>Normal effects.</summary>
    public static EffectDistribution Normal { get; } = new(0);

    /// <summary>Effects skewed to the right.</summary>
    /// <param name="degrees">The degrees of freedom k, from 1 to 1,000. The skewness is √(8/k).</param>
    /// <exception cref="InputException">The degrees of freedom are out of range.</exception>
    public static EffectDistribution ChiSquared(int degrees) =>
        degrees is >= 1 and <= MostDegrees
            ? new(degrees)
            : throw Say.BadInput($"Chi-squared effects cannot have {degrees} degrees of freedom. Give 1 to {MostDegrees:N0}.");

    /// <summary><c>normal</c> or <c>chi2(k)</c>.</summary>
    public override string ToString() => degrees == 0 ? "normal" : Say.Text($"chi2({degrees})");

    /// <summary>One draw with mean 0 and variance 1.</summary>
    internal double Draw(RandomStream random)
    {
        var squares = 0.0;
        for (var k = 0; k < degrees; k++)
        {
            var z = random.Normal();
            squares += z * z;
        }

        return degrees == 0 ? random.Normal() : (squares - degrees) / Math.Sqrt(2 * degrees);
    }
}
