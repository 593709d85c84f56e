namespace SpatialDsl.Numerics;

/// <summary>The Durbin-Levinson recursions of w_t = Σ φ_j w_{t−j} + e_t, with Var(e) = 1.</summary>
internal static class Autoregression
{
    /// <summary>Replaces partial correlations by coefficients.</summary>
    public static void FromPartial(Span<double> values)
    {
        for (var order = 1; order < values.Length; order++)
        {
            Reflect(values[..order], -values[order], 1);
        }
    }

    /// <summary>Replaces coefficients by partial correlations, and returns the largest in size. It is below 1 if w is stationary.</summary>
    public static double ToPartial(Span<double> values)
    {
        var largest = 0.0;
        for (var order = values.Length - 1; order >= 0; order--)
        {
            var partial = values[order];
            largest = Math.Max(largest, double.IsNaN(partial) ? 1 : Math.Abs(partial));
            Reflect(values[..order], partial, 1 / (1 - (partial * partial)));
        }

        return largest;
    }

    /// <summary>Fills in Cov(w_t, w_{t−k}) from k = 0, or NaN if w is not stationary.</summary>
    public static void Autocovariances(ReadOnlySpan<double> coefficients, Span<double> covariances)
    {
        Span<double> phi = stackalloc double[coefficients.Length];
        coefficients.CopyTo(phi);
        covariances[0] = ToPartial(phi) < 1 ? 1 : double.NaN;
        foreach (var partial in phi)
        {
            covariances[0] /= (1 - partial) * (1 + partial);
        }

        for (var k = 1; k < covariances.Length; k++)
        {
            if (k <= phi.Length)
            {
                Reflect(phi[..(k - 1)], -phi[k - 1], 1);
            }

            covariances[k] = 0;
            for (var j = 1; j <= Math.Min(k, phi.Length); j++)
            {
                covariances[k] += phi[j - 1] * covariances[k - j];
            }
        }
    }

    /// <summary>φ ← scale·(φ + multiple·φ reversed).</summary>
    private static void Reflect(Span<double> phi, double multiple, double scale)
    {
        for (int low = 0, high = phi.Length - 1; low <= high; low++, high--)
        {
            (phi[low], phi[high]) = (scale * (phi[low] + (multiple * phi[high])), scale * (phi[high] + (multiple * phi[low])));
        }
    }
}
