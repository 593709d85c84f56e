using MathNet.Numerics.RootFinding;
using SpatialDsl.Kernels;
using SpatialDsl.Spatial;

namespace SpatialDsl.Estimation;

/// <summary>The GM estimators of a SAR or SMA disturbance, from the residuals of least squares.</summary>
internal sealed class GeneralisedMoments
{
    private const int GridSteps = 32;
    private readonly WeightsMatrix w;
    private readonly Block residuals;
    private readonly bool movingAverage;
    private readonly double bound;

    // The residuals are scaled to a mean square of 1, as the distance is of the fourth degree in them.
    private readonly double meanSquare;

    public GeneralisedMoments(Problem problem)
    {
        var (z, layout) = (problem.Sample, problem.Parameters);
        var spatial = Array.FindIndex(layout.All, parameter => parameter.Filter is not null);
        (w, bound) = (z.Weights[layout.All[spatial].Weights!], TwoStep.Bound(layout, spatial));
        movingAverage = problem.Model.Remainder.Filter!.SarWeights is null;
        residuals = OverTime.LastColumn(z.Data, z.Width);
        meanSquare = Grams.Dot(residuals, residuals) / residuals.Values.Length;
    }

    private int Periods => residuals.Columns;

    /// <summary>Without effects: three unweighted conditions over all cells.</summary>
    public FirstStep Pooled()
    {
        var all = Conditions(residuals, Periods);
        var x = Minimise(all);
        return new(meanSquare * all.At(x).Variance) { Spatial = x };
    }

    /// <summary>The three conditions within units, and then the first between them for σ²₁.</summary>
    public FirstStep Initial()
    {
        var (within, between) = Split();
        var x = Minimise(within);
        return Parameters(x, within.At(x).Variance, between.FirstVariance(x));
    }

    /// <summary>
    /// All six conditions, weighted by the inverse of diag(σ⁴_e / (T − 1), σ⁴₁) ⊗ V at the initial estimates.
    /// In full, V is the covariance of the forms under normality; in part, it is the identity.
    /// </summary>
    public FirstStep Weighted(bool fully)
    {
        var (within, between) = Split();
        var start = Minimise(within);
        var (remainder, sigma1) = (within.At(start).Variance, between.FirstVariance(start));
        var weighting = fully ? GramLeastSquares.GeneralInverse(MomentTraces.Covariance(w, movingAverage ? start : 0)) : null;
        within = within with { Weighting = weighting, Weight = (Periods - 1) / (remainder * remainder) };

        // Unit means that the regressors fit exactly leave only rounding error, which must not be weighted up.
        between = between with { Weighting = weighting, Weight = sigma1 > 1e-20 ? 1 / (sigma1 * sigma1) : 0 };
        var x = Minimise(within, between);
        return Parameters(x, within.At(x).Variance, between.At(x).Variance);
    }

    private FirstStep Parameters(double x, double remainder, double sigma1) =>
        new(remainder > 1e-20 ? meanSquare * remainder : 0)
        {
            UnitEffect = meanSquare * (sigma1 - remainder) / Periods,
            Spatial = x,
        };

    private (MomentConditions Within, MomentConditions Between) Split()
    {
        var time = new Ar1(0, Periods);
        var means = time.Mean(residuals);
        return (Conditions(time.Whiten(residuals, means), Periods - 1), Conditions(means, 1.0 / Periods));
    }

    private MomentConditions Conditions(Block u, double periods) =>
        MomentConditions.Of(u, meanSquare * w.Size * periods, w, movingAverage);

    /// <summary>The global minimum over the range. The distance has few turning points, so a grid on its slope brackets them.</summary>
    private double Minimise(MomentConditions first, MomentConditions? second = null)
    {
        double Distance(double x) => first.At(x).Distance + (second?.At(x).Distance ?? 0);
        double Slope(double x) => first.At(x).Slope + (second?.At(x).Slope ?? 0);
        var best = Distance(-bound) < Distance(bound) ? -bound : bound;
        var (left, falling) = (-bound, Slope(-bound) < 0);
        for (var step = 1; step <= GridSteps; step++)
        {
            var right = bound * ((2.0 * step / GridSteps) - 1);
            var stillFalling = Slope(right) < 0;
            if (falling && !stillFalling)
            {
                // The root is the best point found, even where rounding keeps the slope from meeting the accuracy.
                _ = Brent.TryFindRoot(Slope, left, right, 1e-13 * bound, 60, out var root);
                best = Distance(root) < Distance(best) ? root : best;
            }

            (left, falling) = (right, stillFalling);
        }

        return best;
    }
}
