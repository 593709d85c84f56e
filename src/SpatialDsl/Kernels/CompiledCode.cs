namespace SpatialDsl.Kernels;

/// <summary>The generated code of one structure. Specs that differ only in formula or group columns share it.</summary>
internal sealed record CompiledCode(Method Method, Func<Sample, ModelAlgebra> Algebra, ModeAlgebra? Modes);
