using SpatialDsl.Language;
using SpatialDsl.Language.Diagnostics;
using SpatialDsl.Language.Plans;

namespace SpatialDsl.Generators;

/// <summary>A spec file. Its text is null if it could not be read.</summary>
internal sealed record SpecFile(string Path, string? Text)
{
    public string ClassName => System.IO.Path.GetFileNameWithoutExtension(Path);
}

/// <summary>A spec file with its plan, or with the reasons that it has none.</summary>
internal sealed record LoweredSpec(SpecFile File, Plan? Plan, EquatableArray<SpecDiagnostic> Diagnostics);
