namespace SpatialDsl.Rendering;

/// <summary>Sections as LaTeX that needs no packages, in which users' names cannot become commands.</summary>
internal static class Latex
{
    public static IEnumerable<string[]> Paragraphs(Section section)
    {
        yield return [$"\\subsection*{{{Escape(section.Title)}}}"];
        if (section.Rows.Length > 0)
        {
            yield return
            [
                $"\\begin{{tabular}}{{{string.Concat(section.Headings.Select((_, j) => section.IsNumber(j) ? 'r' : 'l'))}}}",
                "\\hline",
                Row(section.Headings.Select(Escape)),
                "\\hline",
                .. section.Rows.Select(row =>
                    Row(
                        row.Select(
                            (cell, j) => section.IsNumber(j) && cell.StartsWith('-') ? "$-$" + Escape(cell[1..]) : Escape(cell)
                        )
                    )
                ),
                "\\hline",
                "\\end{tabular}",
            ];
        }

        foreach (var note in section.Notes)
        {
            yield return ["\\noindent " + Escape(note)];
        }
    }

    private static string Row(IEnumerable<string> cells) => string.Join(" & ", cells) + " \\\\";

    private static string Escape(string text) =>
        string.Concat(
            Printable
                .Line(text)
                .Select(c =>
                    c switch
                    {
                        '#' or '$' or '%' or '&' or '_' or '{' or '}' => $"\\{c}",
                        '\\' => "\\textbackslash{}",
                        '~' => "$\\sim$",
                        '^' => "\\textasciicircum{}",
                        '<' or '>' or '|' => $"${c}$",

                        // At the start of a row, these would be read as arguments of the line break before it.
                        '[' or '*' => $"{{{c}}}",
                        _ => $"{c}",
                    }
                )
        );
}
