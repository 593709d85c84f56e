using SpatialDsl.Disturbances;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;

namespace SpatialDsl.Estimation;

/// <summary>The generated code of one structure. Specs that differ only in formula or group columns share it.</summary>
/// <param name="Estimate">The spec's method.</param>
/// <param name="Disturbance">Wraps the spec's algebra, on a sample.</param>
/// <param name="Modes">The same algebra in the eigenbasis of a symmetric W, where there is one.</param>
internal sealed record CompiledCode(
    Func<Problem, Estimates> Estimate,
    Func<Model, Parameter[], Sample, Disturbance> Disturbance,
    ModeAlgebra? Modes
);

/// <summary>A named model with its code.</summary>
internal sealed class CompiledModel(string name, Model model, CompiledCode code)
{
    public string Name => name;

    public Model Model => model;

    public CompiledCode Code => code;

    public Parameter[] Parameters { get; } = [.. model.Parameters];

    public bool IsClosedForm { get; } = Plan.HasClosedForm(model);

    public bool HasJointLikelihood => model.Method.IsJointLikelihood;

    public Disturbance DisturbanceOn(Sample sample) =>
        sample.Sizes is null
            ? code.Disturbance(model, Parameters, sample)
            : new SizedDisturbance(model, Parameters, sample, DisturbanceOn);
}
