namespace SpatialDsl.Formatting;

/// <summary>Sections as Markdown, in which users' names cannot become markup, links or HTML.</summary>
internal static class Markdown
{
    public static IEnumerable<string[]> Paragraphs(Section section)
    {
        yield return ["### " + Escape(section.Title)];
        if (section.Rows.Length > 0)
        {
            var rule = Row(section.Headings.Select((_, j) => section.IsNumber(j) ? "---:" : "---"));
            yield return [Row(section.Headings.Select(Escape)), rule, .. section.Rows.Select(row => Row(row.Select(Escape)))];
        }

        yield return [.. section.Notes.Select(note => "- " + Unlisted(Escape(note.TrimStart())))];
    }

    private static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";

    private static string Escape(string text) =>
        string.Concat(Printable.Line(text).Select(c => "\\`*_[]<>|~&#$".Contains(c) ? $"\\{c}" : $"{c}"));

    /// <summary>A line that begins with a dash, or with a number and a full stop, would begin a list of its own.</summary>
    private static string Unlisted(string line) =>
        line.TakeWhile(char.IsAsciiDigit).Count() is var at && at < line.Length && (at == 0 ? "+-" : ".)").Contains(line[at])
            ? line.Insert(at, "\\")
            : line;
}
