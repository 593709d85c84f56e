using System.ComponentModel;
using SpatialDsl.Estimation;

namespace SpatialDsl.Kernels;

/// <summary>A way to estimate the parameters. Generated code names only its own, so the others can be trimmed away.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Method
{
    private Method(Func<Problem, Estimates> estimate) => Estimate = estimate;

    internal Func<Problem, Estimates> Estimate { get; }

    /// <summary>Exact maximum likelihood.</summary>
    public static Method MaximumLikelihood() => new(Estimation.MaximumLikelihood.Estimate);

    /// <summary>Maximum likelihood given the first period, with the adjustment for fixed effects.</summary>
    public static Method DynamicLikelihood() => new(Estimation.DynamicLikelihood.Estimate);

    /// <summary>Two-stage least squares.</summary>
    public static Method Instruments() => new(Estimation.TwoStage.Estimate);

    /// <summary>Feasible GLS with the variances of the within and between regressions. It allows one group effect.</summary>
    public static Method SwamyArora() => FeasibleGls(components => components.SwamyArora());

    /// <summary>Feasible GLS with variances from the residuals of the within regression.</summary>
    public static Method Amemiya() => FeasibleGls(components => components.Amemiya());

    /// <summary>Feasible GLS with variances from the residuals of least squares.</summary>
    public static Method WallaceHussain() => FeasibleGls(components => components.WallaceHussain());

    /// <summary>Feasible GLS with the variance of the fixed effects.</summary>
    public static Method Nerlove() => FeasibleGls(components => components.Nerlove());

    /// <summary>Generalised moments without effects: Kelejian and Prucha's for SAR, and Fingleton's for SMA.</summary>
    public static Method PooledMoments() => Moments(moments => moments.Pooled());

    /// <summary>Generalised moments with random effects, from the unweighted conditions within units.</summary>
    public static Method InitialMoments() => Moments(moments => moments.Initial());

    /// <summary>Generalised moments with random effects, weighted by the two variances alone.</summary>
    public static Method PartiallyWeightedMoments() => Moments(moments => moments.Weighted(fully: false));

    /// <summary>Generalised moments with random effects, weighted by the conditions' inverse covariance.</summary>
    public static Method FullyWeightedMoments() => Moments(moments => moments.Weighted(fully: true));

    /// <summary>This method on each period alone, and then the mean of the estimates.</summary>
    public Method MeanOverTime() => new(problem => Estimation.MeanOverTime.Estimate(problem, Estimate));

    private static Method FeasibleGls(Func<VarianceComponents, FirstStep> choose) =>
        new(problem => TwoStep.Estimate(problem, "FGLS", balanced => choose(new(balanced))));

    private static Method Moments(Func<GeneralisedMoments, FirstStep> choose) =>
        new(problem => TwoStep.Estimate(problem, "GM", balanced => choose(new(balanced))));
}
