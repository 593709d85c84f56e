using SpatialDsl.Language.Diagnostics;

namespace SpatialDsl.Language;

/// <summary>What a text means, or why it means nothing. The value is null exactly when there are diagnostics.</summary>
internal sealed record Reading<T>(T? Value, EquatableArray<SpecDiagnostic> Diagnostics)
    where T : class;
