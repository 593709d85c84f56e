using SpatialDsl.Kernels;
using SpatialDsl.Spatial;

namespace SpatialDsl.Estimation;

/// <summary>
/// Three conditions m(x) = σ²a(x) on one part of the residuals u, where x is the spatial coefficient. For SAR, m holds the
/// forms of (I − λW)u and a is constant (Kelejian and Prucha). For SMA, m holds those of u and a depends on δ (Fingleton).
/// </summary>
internal sealed record MomentConditions(Quadratic[] Sample, Quadratic[] Expected)
{
    private const int Forms = MomentTraces.Forms;

    /// <summary>The matrix V⁻¹ in the distance (m − σ²a)'V⁻¹(m − σ²a), or null for the identity.</summary>
    public Block? Weighting { get; init; }

    /// <summary>What that distance is multiplied by.</summary>
    public double Weight { get; init; } = 1;

    /// <param name="u">One row for each unit.</param>
    /// <param name="divisor">What the forms are divided by.</param>
    /// <param name="w">The weights.</param>
    /// <param name="movingAverage">SMA rather than SAR.</param>
    public static MomentConditions Of(Block u, double divisor, WeightsMatrix w, bool movingAverage)
    {
        using var scope = Workspace.Open();
        double Mean(Block a, Block b) => Grams.Dot(a, b) / divisor;
        var wu = Block.SparseProduct(w.Entries, u);
        var (m00, m01, m11) = (Mean(u, u), Mean(u, wu), Mean(wu, wu));
        if (movingAverage)
        {
            return new([new(m00), new(m11), new(m01)], MomentTraces.MovingAverageMeans(w));
        }

        var wwu = Block.SparseProduct(w.Entries, wu);
        var m12 = Mean(wu, wwu);
        return new(
            [new(m00, -2 * m01, m11), new(m11, -2 * m12, Mean(wwu, wwu)), new(m01, -m11 - Mean(u, wwu), m12)],
            MomentTraces.Means(w)
        );
    }

    /// <summary>The σ² that meets the first condition exactly.</summary>
    public double FirstVariance(double x) => Sample[0].At(x) / Expected[0].At(x);

    /// <summary>The σ² that is best at x, the distance there, and its derivative in x.</summary>
    public (double Variance, double Distance, double Slope) At(double x)
    {
        Span<double> m = stackalloc double[Forms],
            a = stackalloc double[Forms],
            change = stackalloc double[Forms];
        for (var k = 0; k < Forms; k++)
        {
            (m[k], a[k]) = (Sample[k].At(x), Expected[k].At(x));
        }

        var variance = Math.Max(0, Inner(a, m) / Inner(a, a));
        for (var k = 0; k < Forms; k++)
        {
            m[k] -= variance * a[k];
            change[k] = Sample[k].Slope(x) - (variance * Expected[k].Slope(x));
        }

        return (variance, Weight * Inner(m, m), 2 * Weight * Inner(m, change));
    }

    private double Inner(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        if (Weighting is null)
        {
            return (a[0] * b[0]) + (a[1] * b[1]) + (a[2] * b[2]);
        }

        var sum = 0.0;
        for (var k = 0; k < Forms; k++)
        {
            sum += a[k] * ((Weighting[k, 0] * b[0]) + (Weighting[k, 1] * b[1]) + (Weighting[k, 2] * b[2]));
        }

        return sum;
    }
}
