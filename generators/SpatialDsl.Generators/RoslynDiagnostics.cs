using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using SpatialDsl.Language.Diagnostics;

namespace SpatialDsl.Generators;

/// <summary>Reports the language's diagnostics through the compiler, under the same ids and words.</summary>
internal static class RoslynDiagnostics
{
    public static Diagnostic InFile(SpecDiagnostic diagnostic, string path)
    {
        var start = new LinePosition(diagnostic.Line - 1, diagnostic.Column - 1);
        var lines = new LinePositionSpan(start, new(start.Line, start.Character + diagnostic.Length));
        return At(diagnostic.Kind, diagnostic.Message, Location.Create(path, new(diagnostic.Start, diagnostic.Length), lines));
    }

    public static Diagnostic At(DiagnosticKind kind, string message, Location location) =>
        Diagnostic.Create(
            new(kind.Id, kind.Title, "{0}", "SpatialDsl", DiagnosticSeverity.Error, isEnabledByDefault: true),
            location,
            message
        );
}
