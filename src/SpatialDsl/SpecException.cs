using SpatialDsl.Language;
using SpatialDsl.Language.Diagnostics;

namespace SpatialDsl;

/// <summary>A mistake in a spec or a formula. The message holds the same numbered diagnostics that the compiler gives.</summary>
public sealed class SpecException : InputException
{
    private SpecException(IReadOnlyList<(SpecDiagnostic Diagnostic, string Report)> mistakes)
        : base(string.Join("\n", mistakes.Select(mistake => mistake.Report))) => Mistakes = mistakes;

    /// <summary>Each diagnostic, with its part of the message.</summary>
    internal IReadOnlyList<(SpecDiagnostic Diagnostic, string Report)> Mistakes { get; }

    /// <summary>The value that was read, or else an exception with every diagnostic.</summary>
    internal static T Unwrap<T>(Reading<T> reading, string source, string text)
        where T : class =>
        reading.Value
        ?? throw new SpecException([.. reading.Diagnostics.Select(diagnostic => (diagnostic, diagnostic.Render(source, text)))]);
}
