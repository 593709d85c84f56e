using SpatialDsl.Language.Syntax;

namespace SpatialDsl.Language.Diagnostics;

/// <summary>Collects the diagnostics of one text, and quotes that text for their messages.</summary>
internal sealed class Reporter(string text)
{
    private const int LongestExcerpt = 40;

    private readonly List<SpecDiagnostic> kept = [];

    /// <summary>How many were reported, including those past <see cref="Limits.Diagnostics"/>.</summary>
    public int Count { get; private set; }

    public EquatableArray<SpecDiagnostic> Diagnostics => new(kept.Count > 1 ? kept.OrderBy(each => each.Start) : kept);

    /// <summary>"Did you mean" with the nearest candidate, or else the general advice.</summary>
    public static string Suggest(string word, IEnumerable<string> candidates, string otherwise) =>
        Suggestions.Closest(word, candidates) is { } closest ? $"Did you mean '{closest}'?" : otherwise;

    public void Report(DiagnosticKind kind, Node node, string message) => Report(kind, node.Extent, message);

    public void Report(DiagnosticKind kind, Extent extent, string message)
    {
        if (++Count <= Limits.Diagnostics)
        {
            var (line, column) = Locate(extent.Start);
            kept.Add(new(kind, Characters.Printable(message), extent.Start, extent.Length, line, column));
        }
    }

    public string TextOf(Extent extent) => text.Substring(extent.Start, extent.Length);

    /// <summary>The node as written, shortened to fit in a message.</summary>
    public string Excerpt(Node node) =>
        node.Extent.Length <= LongestExcerpt
            ? TextOf(node.Extent)
            : text.Substring(node.Extent.Start, LongestExcerpt - 3) + "...";

    public string Quote(Node node) => $"'{Excerpt(node)}'";

    private (int Line, int Column) Locate(int offset)
    {
        var (line, lineStart) = (1, Characters.FirstIndex(text));
        for (var i = 0; i < offset; i++)
        {
            if (Characters.IsLineBreak(text[i]))
            {
                line += text[i] == '\n' && i > 0 && text[i - 1] == '\r' ? 0 : 1;
                lineStart = i + 1;
            }
        }

        return (line, Math.Max(0, offset - lineStart) + 1);
    }
}
