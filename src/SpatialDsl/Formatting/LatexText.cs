using System.Text;

namespace SpatialDsl.Formatting;

/// <summary>Plain text as LaTeX, in which users' names cannot become commands. Widths are in em, and err on the wide side.</summary>
internal static class LatexText
{
    private const string MayEndLine = "(),/+:;_*=|\\";

    public static double Width(string text) => LatexGlyph.All(text).Sum(glyph => glyph.Width);

    /// <summary>The text, with places to break any word that is wider than the line.</summary>
    public static string Escape(string text, double line)
    {
        var latex = new StringBuilder();
        foreach (var piece in Pieces(text, line))
        {
            latex.AppendJoin("", piece.Select(glyph => glyph.Latex)).Append(piece[^1].Latex == " " ? "" : "\\allowbreak{}");
        }

        // Two hyphens would be set as a dash.
        return latex.ToString(0, latex.Length - 1).Replace("--", "-{}-").Replace("--", "-{}-");
    }

    /// <summary>How many lines it takes.</summary>
    public static int Lines(string text, double line)
    {
        var (lines, used) = (1, 0.0);
        foreach (var piece in Pieces(text, line))
        {
            lines += used > 0 && used + Ink(piece) > line + 1e-9 ? 1 : 0;
            used = (used + Ink(piece) > line + 1e-9 ? 0 : used) + piece.Sum(glyph => glyph.Width);
        }

        return lines;
    }

    /// <summary>What stays on one line: words, each with a space after it, or else their parts, or else their letters.</summary>
    private static IEnumerable<LatexGlyph[]> Pieces(string text, double line) =>
        SplitAfter([.. LatexGlyph.All(text + " ")], glyph => glyph.Latex == " ")
            .SelectMany(word => Ink(word) <= line ? [word] : SplitAfter(word, glyph => MayEndLine.Contains(glyph.Source[0])))
            .SelectMany(part => Ink(part) <= line ? [part] : SplitAfter(part, _ => true));

    private static double Ink(LatexGlyph[] piece) => piece.Where(glyph => glyph.Latex != " ").Sum(glyph => glyph.Width);

    /// <summary>A space is never parted from what it follows.</summary>
    private static IEnumerable<LatexGlyph[]> SplitAfter(LatexGlyph[] glyphs, Func<LatexGlyph, bool> isEnd)
    {
        var start = 0;
        for (var i = 1; i <= glyphs.Length; i++)
        {
            if (i == glyphs.Length || (isEnd(glyphs[i - 1]) && glyphs[i].Latex != " "))
            {
                yield return glyphs[start..i];
                start = i;
            }
        }
    }
}
