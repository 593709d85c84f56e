using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace SpatialDsl.Estimation;

/// <summary>
/// Shrinks the units' mean squares v_i, each over n_i periods, to d_i² = (ab + n_i v_i)/(a + n_i). Here a and b are the degrees of
/// freedom and the scale of an inverse-gamma prior, fitted to all the v_i by maximum likelihood.
/// </summary>
internal sealed class ScalePrior
{
    private const double LeastDegrees = 1, MostDegrees = 1e4;

    // A unit that never moves would otherwise draw the prior's scale to zero, and its own weight to infinity.
    private const double LeastShare = 1e-4;

    private readonly double[] squares;
    private readonly int[] counts;
    private readonly KeyValuePair<int, int>[] unitsByCount;
    private double ab = double.NaN;

    /// <summary>Takes each unit's n_i v_i and n_i.</summary>
    public ScalePrior(double[] sums, int[] counts)
    {
        var mean = sums.Where((_, i) => counts[i] > 0).Sum() / counts.Sum();
        (this.counts, unitsByCount) = (counts, [.. counts.CountBy(count => count)]);
        squares = [.. sums.Select((sum, i) => counts[i] == 0 ? 0 : Math.Max(mean > 0 ? sum / mean : 0, LeastShare * counts[i]))];
        var (low, high) = (Math.Log(LeastDegrees), Math.Log(MostDegrees));
        var a = Math.Exp(
            Score(high) >= 0 ? high
            : Score(low) <= 0 ? low
            : Brent.TryFindRoot(Score, low, high, 1e-7, 100, out var root) ? root
            : high
        );
        Settle(a);
        var logs = squares.Select((sum, i) => Math.Log((ab + sum) / (a + counts[i]))).ToArray();
        var centre = logs.Average();
        Scales = Array.ConvertAll(logs, log => Math.Exp((log - centre) / 2));
        Degrees = counts.Sum(count => count / (a + count)) * (counts.Length - 1) / counts.Length;
    }

    /// <summary>The d_i, with a geometric mean of 1.</summary>
    public double[] Scales { get; }

    /// <summary>How many free parameters they are worth: the sum of the weights n_i/(a + n_i) on the units' own data.</summary>
    public double Degrees { get; }

    /// <summary>Twice the derivative of the marginal log-likelihood in a, at the best ab.</summary>
    private double Score(double logDegrees)
    {
        var a = Math.Exp(logDegrees);
        Settle(a);
        var score = unitsByCount.Sum(same =>
            same.Value * (SpecialFunctions.DiGamma((a + same.Key) / 2) - SpecialFunctions.DiGamma(a / 2))
        );
        foreach (var sum in squares)
        {
            score -= Math.Log(1 + (sum / ab));
        }

        return score;
    }

    /// <summary>Solves Σ (a + n_i) ab/(ab + n_i v_i) = Na. The left side is concave in ab, so Newton's steps rise to it from below.</summary>
    private void Settle(double a)
    {
        ab = a * LeastShare / 2;
        for (var change = 1.0; change > 1e-10 * ab; ab += change)
        {
            double shortfall = a * squares.Length, slope = 0;
            for (var i = 0; i < squares.Length; i++)
            {
                var inverse = 1 / (ab + squares[i]);
                shortfall -= (a + counts[i]) * ab * inverse;
                slope += (a + counts[i]) * squares[i] * inverse * inverse;
            }

            change = slope > 0 ? shortfall / slope : 0;
        }
    }
}
