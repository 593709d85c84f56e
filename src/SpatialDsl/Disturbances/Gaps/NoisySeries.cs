using SpatialDsl.Kernels;

namespace SpatialDsl.Disturbances.Gaps;

/// <summary>
/// One series that is seen through extra noise N = diag(n) in some periods. A large n makes the period a gap. The covariance of the
/// series given what is seen is N − N(K + N)⁻¹N.
/// </summary>
internal sealed class NoisySeries(Process process, double[] noise)
{
    private readonly Kalman filter = new(
        Process.Noise(new() { Value = 1 }).ScaledBy(new(noise, later: 0)) + process,
        noise.Length
    );

    /// <summary>That covariance times x, which has one row for each period.</summary>
    public Block Covariance(Block x)
    {
        var scaled = x.ScaledRows(noise);
        return scaled - filter.SolveSeries(scaled).ScaledRows(noise);
    }

    /// <summary>Its diagonal.</summary>
    public double[] Variances()
    {
        using var scope = Workspace.Open();
        var precisions = filter.ShockPrecisions();
        return [.. noise.Select((n, t) => Math.Max(0, n - (n * n * precisions[0, t])))];
    }

    /// <summary>The forecasts' error variances, as one row.</summary>
    public Block ErrorVariance(int[] horizons) => filter.ErrorVariance(horizons);
}
