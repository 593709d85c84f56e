namespace SpatialDsl.Language.Diagnostics;

/// <summary>A numbered class of mistakes. Every one is an error.</summary>
internal sealed record DiagnosticKind(string Id, string Title);
