namespace SpatialDsl.Formatting;

/// <summary>Sections as LaTeX that needs no packages, and fits the page of class article.</summary>
internal static class Latex
{
    // A heading's type is up to 1.45 times as wide as the text's.
    private const double TitleWidth = LatexTable.LineWidth / 1.45;

    public static IEnumerable<string[]> Paragraphs(Section section)
    {
        string[][] paragraphs =
        [
            [
                $"\\subsection*{{{(LatexText.Width(section.Title) > TitleWidth ? "\\raggedright " : "")}{LatexText.Escape(section.Title, TitleWidth)}}}",
            ],
            .. section.Rows.Length > 0 ? LatexTable.Parts(section) : [],
            .. section.Notes.Select(note => new[] { Note(note) }),
        ];
        return paragraphs.Any(lines => lines.Any(LatexGlyph.NeedsDefinition))
            ? [LatexGlyph.Definition, .. paragraphs]
            : paragraphs;
    }

    /// <summary>Formulas and names cannot be hyphenated, so justified lines would run into the margin.</summary>
    private static string Note(string text) =>
        LatexText.Width(text) > LatexTable.LineWidth
            ? $"{{\\raggedright {LatexText.Escape(text, LatexTable.LineWidth)}\\par}}"
            : "\\noindent " + LatexText.Escape(text, LatexTable.LineWidth);
}
