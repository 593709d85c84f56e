using SpatialDsl.Language.Syntax;

namespace SpatialDsl.Language.Diagnostics;

/// <summary>A mistake and its place. The start is an offset into the text; line and column count from 1.</summary>
internal sealed record SpecDiagnostic(DiagnosticKind Kind, string Message, int Start, int Length, int Line, int Column)
{
    private const int ShownBefore = 50;
    private const int ShownInAll = 100;
    private const string Indent = "    ";
    private const string Ellipsis = "...";

    /// <summary>Three lines, joined by line feeds: the message as a compiler prints it, an excerpt, and carets.</summary>
    public string Render(string sourceName, string text)
    {
        var start = Math.Min(Start, text.Length);
        var (from, to) = (start, start);
        while (start - from < ShownBefore && IsInLine(from - 1))
        {
            from--;
        }

        while (to - from < ShownInAll && IsInLine(to))
        {
            to++;
        }

        var before = Indent + (IsInLine(from - 1) ? Ellipsis : "") + text[from..start];
        var excerpt = before + text[start..to] + (IsInLine(to) ? Ellipsis : "");
        var carets = new string(' ', before.Length) + new string('^', Math.Max(1, Math.Min(Length, to - start)));
        var heading = FormattableString.Invariant($"{sourceName}({Line},{Column}): error {Kind.Id}: {Message}");
        return $"{Characters.Printable(heading)}\n{Characters.Printable(excerpt).TrimEnd()}\n{carets}";

        bool IsInLine(int index) =>
            index >= Characters.FirstIndex(text) && index < text.Length && !Characters.IsLineBreak(text[index]);
    }
}
