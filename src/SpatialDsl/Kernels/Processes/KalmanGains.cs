using System.Runtime.CompilerServices;
using static SpatialDsl.Numerics.Dense.ShortRows;

namespace SpatialDsl.Kernels;

/// <summary>The part of a Kalman filter that needs no data, and so serves every series: gains and one-step error variances.</summary>
internal sealed unsafe class KalmanGains(StateSpace system, int periods)
{
    // Var(a_{T+1}) given the sample, once the gains are worked out.
    private readonly double[] variance = new double[system.Size * system.Size];

    /// <summary>One row for each period.</summary>
    public double[] Gains { get; } = new double[periods * system.Size];

    /// <summary>One over each period's one-step standard error. It is 0 for the period that a fixed effect uses up.</summary>
    public double[] Weights { get; } = new double[periods];

    /// <summary>log det K, or that of the orthonormal contrasts. NaN if K is no covariance.</summary>
    public double LogDet { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refresh()
    {
        var m = system.Size;
        double* g = stackalloc double[m], spare = stackalloc double[m * system.Moving];
        system.Start(variance);
        fixed (double* p = variance, gains = Gains)
        {
            var (sum, product) = (system.IsFixed ? -Math.Log(periods) : 0, FirstPeriod(p, g, gains));
            for (var t = 1; t < periods; t++)
            {
                system.AdvanceVariance(p, t, spare);
                var f = Predict(p, t, g);
                var gain = gains + (t * m);
                var inverse = 1 / f;
                Scale(gain, inverse, g, m);
                for (var i = 0; i < m; i++)
                {
                    Add(p + (i * m), -gain[i], g, m);
                }

                (Weights[t], product) = (Math.Sqrt(inverse), f > 0 ? product * f : double.NaN);
                if (product is < 1e-100 or > 1e100)
                {
                    (sum, product) = (sum + Math.Log(product), 1);
                }
            }

            system.AdvanceVariance(p, periods, spare);
            LogDet = sum + Math.Log(product);
        }
    }

    /// <summary>The error variance of the forecast at each horizon from 1.</summary>
    public double[] ErrorVariances(int ahead)
    {
        double* g = stackalloc double[system.Size], spare = stackalloc double[system.Size * system.Moving];
        var variances = new double[ahead];
        system.Loadings(periods);
        fixed (double* p = variance.ToArray())
        {
            for (var h = 0; h < ahead; h++)
            {
                variances[h] = Predict(p, periods + h, g);
                system.AdvanceVariance(p, periods + h + 1, spare);
            }
        }

        return variances;
    }

    /// <summary>
    /// The disturbance smoother's variances, from the last period back. With M = G'NG of the next period and u = 1/f + k'Mk, a shock
    /// to the noise has the precision u, and the states have N = M − MkZ − Z'k'M + uZ'Z.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Block ShockPrecisions(int parts)
    {
        var (m, found) = (system.Size, Workspace.Rent(parts, periods));
        double* pulled = stackalloc double[m], spare = stackalloc double[m * system.Moving];
        fixed (double* n = Workspace.Zeros(m, m).Values, gains = Gains)
        {
            for (var t = periods - 1; t >= 0; t--)
            {
                system.RetreatPrecision(n, spare);
                for (var i = 0; i < m; i++)
                {
                    pulled[i] = Dot(n + (i * m), gains + (t * m), m);
                }

                var (ofNoise, (states, loadings)) = (
                    (Weights[t] * Weights[t]) + Dot(pulled, gains + (t * m), m),
                    system.Loadings(t)
                );
                for (var j = 0; j < states.Length; j++)
                {
                    pulled[states[j]] -= ofNoise / 2 * loadings[j];
                }

                for (var j = 0; j < states.Length; j++)
                {
                    Add(n + (states[j] * m), -loadings[j], pulled, m);
                    for (var i = 0; i < m; i++)
                    {
                        n[(i * m) + states[j]] -= loadings[j] * pulled[i];
                    }
                }

                for (var part = 0; part < parts; part++)
                {
                    found[part, t] = system.ShockedState(part) is >= 0 and var state ? n[state * (m + 1)] : ofNoise;
                }
            }
        }

        return found;
    }

    /// <summary>Sets g = PZ', and returns ZPZ' plus the noise, in the period that is loaded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Predict(double* p, int t, double* g)
    {
        var (m, f, (states, loadings)) = (system.Size, system.Noise(t), system.Loaded);
        Scale(g, 1, p, m);
        for (var j = 1; j < states.Length; j++)
        {
            Add(g, loadings[j], p + (states[j] * m), m);
        }

        for (var j = 0; j < states.Length; j++)
        {
            f += loadings[j] * g[states[j]];
        }

        return f;
    }

    /// <summary>
    /// With a level of variance θ beside P, and w = θ/(f + θ), the update is P − gg'/(f + θ) − w(ge' + eg') + wf ee'.
    /// Nothing cancels however large θ is, and θ = ∞ is the fixed effect. Returns the period's factor of det K.
    /// </summary>
    private double FirstPeriod(double* p, double* g, double* gain)
    {
        var (m, f) = (system.Size, Predict(p, 0, g));
        var inverse = system.IsFixed ? 0 : 1 / (f + system.Level);
        var share = system.IsFixed ? 1 : system.Level * inverse;
        Scale(gain, inverse, g, m);
        for (var i = 0; i < m; i++)
        {
            Add(p + (i * m), -gain[i], g, m);
            p[i * m] -= share * g[i];
        }

        Add(p, -share, g, m);
        (p[0], gain[0], Weights[0]) = (p[0] + (share * f), gain[0] + share, Math.Sqrt(inverse));
        return system.IsFixed ? 1 : inverse > 0 ? 1 / inverse : double.NaN;
    }
}
