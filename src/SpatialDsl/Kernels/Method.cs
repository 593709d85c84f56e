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
}
