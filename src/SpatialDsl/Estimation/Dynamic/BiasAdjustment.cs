using System.Numerics;
using SpatialDsl.Spatial;

namespace SpatialDsl.Estimation;

/// <summary>
/// a = Σ_s c_s tr Aˢ, whose gradient is minus the expected score of the contrasts' likelihood. A unit with n usable periods adds to c_s
/// its pairs of them that lie s apart, over ns, which without gaps is (T − s)/(Ts). Period effects take one direction across the units
/// away, in which W's eigenvalue is the sum of a row.
/// </summary>
internal sealed class BiasAdjustment
{
    // For each unit. The first rule is finer, so that it seldom has to be replaced once the estimates have moved.
    private const double Tolerance = 1e-7, FirstTolerance = 1e-9;

    private readonly (bool[] IsUsed, double Share)[] patterns;
    private readonly double[] coefficients;
    private readonly WeightsMatrix? weights;
    private readonly double? dropped;
    private Spectrum spectrum;

    public BiasAdjustment(Problem problem, Dynamics start)
    {
        patterns =
        [
            .. problem
                .Design.Observed.Chunk(problem.Periods)
                .GroupBy(unit => string.Concat(unit.Select(isUsed => isUsed ? '1' : '0')))
                .Select(alike => (alike.First(), alike.Count() / (double)problem.Units)),
        ];
        coefficients = new double[problem.Periods];
        foreach (var (isUsed, share) in patterns)
        {
            int[] used = [.. Enumerable.Range(0, isUsed.Length).Where(t => isUsed[t])];
            foreach (var s in used.SelectMany((t, k) => used.Take(k).Select(earlier => t - earlier)))
            {
                coefficients[s] += share / used.Length / s;
            }
        }

        weights = Dynamics.WeightsOf(problem);
        spectrum = weights is null ? Spectrum.Zero(problem.Units) : Spectrum.For(weights, ForRule(start), FirstTolerance);
        dropped = problem.ContrastedPeriods == 0 ? null : Dynamics.SharedEigenvalue(problem);
    }

    public double At(Dynamics dynamics) => Trace(omega => Series(dynamics.Root(omega)));

    /// <summary>Takes a finer rule if the traces need one at these estimates, and says whether it did.</summary>
    public bool Refine(Dynamics dynamics)
    {
        if (weights is null || spectrum.Serves(weights, ForRule(dynamics), Tolerance))
        {
            return false;
        }

        spectrum = Spectrum.For(weights, ForRule(dynamics), Tolerance / 10);
        return true;
    }

    /// <summary>
    /// By how much the adjusted criterion's curvature in γ, τ and η exceeds the variance of its gradient. With L_a the response of a
    /// parameter's regressor to the shocks, and M the contrasts in time, it is tr((I − M) L_a M L_b), whatever the filter.
    /// </summary>
    public double Excess(Dynamics dynamics, int first, int second) =>
        Trace(omega =>
        {
            var root = dynamics.Root(omega);
            Complex Slope(int which) =>
                (
                    which == 0 ? root * omega
                    : which == 1 ? 1
                    : omega
                ) / (1 - (dynamics.Gamma * omega));
            return Slope(first)
                * Slope(second)
                * patterns.Aggregate(Complex.Zero, (sum, each) => sum + (each.Share * Overlap(each.IsUsed, root)));
        });

    /// <summary>tr((I − M)KMK) = (2v'KDKv − v'K²v)/n − (v'Kv/n)², where v marks the periods used, D = diag(v), and K = J(I − aJ)⁻¹ for the shift J.</summary>
    private static Complex Overlap(bool[] isUsed, Complex root)
    {
        Complex once = 0, twice = 0, masked = 0, first = 0, second = 0;
        foreach (var v in isUsed.Select(used => used ? 1 : 0))
        {
            (first, second) = (first + (v * once), second + (v * ((2 * masked) - twice)));
            (once, twice, masked) = ((root * once) + v, (root * twice) + once, (root * masked) + (v * once));
        }

        var count = isUsed.Count(used => used);
        return (second / count) - (first * first / count / count);
    }

    private Func<Complex, Complex> ForRule(Dynamics dynamics) => omega => Series(dynamics.Root(omega));

    private double Trace(Func<Complex, Complex> h) => spectrum.Trace(h) - (dropped is { } omega ? h(omega).Real : 0);

    private Complex Series(Complex root)
    {
        var sum = Complex.Zero;
        for (var s = coefficients.Length - 1; s > 0; s--)
        {
            sum = (sum + coefficients[s]) * root;
        }

        return sum;
    }
}
