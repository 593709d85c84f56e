using System.ComponentModel;
using SpatialDsl.Disturbances;

namespace SpatialDsl.Kernels;

/// <summary>Where generated code hands its algebra to the library.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class CompiledSpec
{
    /// <summary>Joins a spec to the code that was generated for it.</summary>
    public static Estimator Estimator(
        string name,
        string spec,
        Method method,
        Func<Sample, ModelAlgebra> algebra,
        ModeAlgebra? modes = null
    ) =>
        new(
            name,
            spec,
            new(
                method.Estimate,
                (model, parameters, sample) => new ClosedFormDisturbance(model, parameters, sample, algebra(sample)),
                modes
            )
        );

    /// <summary>The same for a sum of processes.</summary>
    public static Estimator SumEstimator(string name, string spec, Method method, Func<Sample, SumAlgebra> algebra) =>
        new(
            name,
            spec,
            new(method.Estimate, (model, parameters, sample) => new ProcessDisturbance(model, parameters, sample, algebra), null)
        );

    /// <summary>Gives a fit its typed parameters, from their values in the spec's order.</summary>
    public static FittedModel<TParameters> Typed<TParameters>(FittedModel fit, Func<double[], TParameters> parameters) =>
        new(fit, parameters([.. fit.Estimates.Parameters]));
}
