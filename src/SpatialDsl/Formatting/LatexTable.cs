namespace SpatialDsl.Formatting;

/// <summary>
/// A section's table, made to fit the page. Headings and long text wrap first, and then the type shrinks. What is still too wide,
/// or too long, goes on in further tables that repeat the headings and the rows' labels. All widths are in em.
/// </summary>
internal sealed class LatexTable
{
    /// <summary>The least width of class article's text, at 10, 11 or 12 points.</summary>
    public const double LineWidth = 32.8;

    // A page has 37 lines at 12 points, and the title takes some.
    private const int MostLines = 32;

    // The widths below which a heading's word, a text and a number are not broken to make room.
    private const double WholeWord = 8;
    private const double WholeText = 11;
    private const double WholeNumber = 14;

    private static readonly Size[] Sizes =
    [
        new(null, LineWidth, 1.2),
        new("\\small", 35.5, 0.8),
        new("\\footnotesize", 38.8, 0.8),
    ];

    private readonly Section section;
    private readonly Size size;
    private readonly Column[] columns;
    private readonly double[] widths;

    private LatexTable(Section section, Size size, Column[] columns)
    {
        (this.section, this.size, this.columns) = (section, size, columns);
        widths = Array.ConvertAll(columns, column => column.Least);

        // The room that is left goes to the cells, and then to the headings, the least needy first.
        var room = size.Room(columns);
        foreach (var wanted in new Func<Column, double>[] { column => column.Cells, column => column.Natural })
        {
            var needy = columns.Index().Where(each => wanted(each.Item) > widths[each.Index]).ToList();
            foreach (var (served, (j, column)) in needy.OrderBy(each => wanted(each.Item) - widths[each.Index]).Index())
            {
                var width = Math.Min(wanted(column), widths[j] + (room / (needy.Count - served)));
                (room, widths[j]) = (Math.Max(0, room - (width - widths[j])), width);
            }
        }
    }

    /// <summary>The lines of each tabular.</summary>
    public static IEnumerable<string[]> Parts(Section section)
    {
        Column[] all = [.. section.Headings.Select((_, j) => Measure(section, j))];
        var size = Array.Find(Sizes, each => each.Room(all) >= 0) ?? Sizes[^1];
        var labels = all[..Math.Min(all.Length, Math.Clamp(section.Numbers.Start.GetOffset(all.Length), 1, 2))];
        List<Column[]> groups = [labels];
        foreach (var column in all[labels.Length..])
        {
            if (size.Room([.. groups[^1], column]) < 0 && groups[^1].Length > labels.Length)
            {
                groups.Add(labels);
            }

            groups[^1] = [.. groups[^1], column];
        }

        // A further part leaves out the rows that have only their label in it.
        Section Within(Column[] group) =>
            group == groups[0]
                ? section
                : section with
                {
                    Rows = Array.FindAll(section.Rows, row => group[labels.Length..].Any(column => CellOf(row, column.At) != "")),
                };
        return groups
            .Where(group => Within(group).Rows.Length > 0)
            .SelectMany(group => new LatexTable(Within(group), size, group).Pages());
    }

    private static string CellOf(string[] row, int j) => j < row.Length ? row[j] : "";

    private static Column Measure(Section section, int j)
    {
        var (cells, heading) = (section.Rows.Max(row => LatexText.Width(CellOf(row, j))), section.Headings[j]);
        var least = Math.Max(
            Math.Min(cells, section.IsNumber(j) ? WholeNumber : WholeText),
            Math.Min(heading.Split(' ').Max(LatexText.Width), WholeWord)
        );
        return new(j, least, cells, Math.Max(cells, LatexText.Width(heading)));
    }

    /// <summary>A row without a label, as of standard errors, stays with the row above it.</summary>
    private IEnumerable<string[]> Pages()
    {
        var (page, used) = (new List<string[]>(), Height(section.Headings));
        for (var i = 0; i < section.Rows.Length; i++)
        {
            var row = section.Rows[i];
            var isTied = i + 1 < section.Rows.Length && CellOf(section.Rows[i + 1], 0) == "";
            if (
                page.Count > 0
                && used + Height(row) + (isTied && CellOf(row, 0) != "" ? Height(section.Rows[i + 1]) : 0) > MostLines
            )
            {
                yield return Lines(page);
                (page, used) = ([], Height(section.Headings));
            }

            page.Add(row);
            used += Height(row);
        }

        yield return Lines(page);
    }

    private int Height(string[] row) => columns.Select((column, j) => LatexText.Lines(CellOf(row, column.At), widths[j])).Max();

    private string[] Lines(List<string[]> rows) =>
        [
            size.Command is null
                ? "\\par\\smallskip\\noindent"
                : Say.Text($"\\par\\smallskip\\noindent{{{size.Command}\\setlength{{\\tabcolsep}}{{{size.Gap / 2}em}}%"),
            $"\\begin{{tabular}}{{{string.Concat(columns.Select(column => section.IsNumber(column.At) ? 'r' : 'l'))}}}",
            "\\hline",
            Row(section.Headings, isHeading: true),
            "\\hline",
            .. rows.Select(row => Row(row, isHeading: false)),
            "\\hline",
            "\\end{tabular}" + (size.Command is null ? "" : "}") + "\\par\\smallskip",
        ];

    private string Row(string[] row, bool isHeading) =>
        string.Join(
            " & ",
            columns.Select((column, j) => Cell(CellOf(row, column.At), section.IsNumber(column.At), widths[j], isHeading))
        ) + " \\\\";

    private static string Cell(string text, bool isNumber, double width, bool isHeading)
    {
        var escaped = LatexText.Escape(text, width);
        return LatexText.Width(text) <= width
            ? escaped
            : Say.Text(
                $"\\parbox[{(isHeading ? 'b' : 't')}]{{{width:0.0#}em}}{{\\ragged{(isNumber ? "left" : "right")}\\strut {escaped}\\strut}}"
            );
    }

    /// <summary>A column, with the least width that it may get, that of its cells, and that at which nothing wraps.</summary>
    private sealed record Column(int At, double Least, double Cells, double Natural);

    /// <summary>A size of type, the line's width in it, and the space around each column.</summary>
    private sealed record Size(string? Command, double Line, double Gap)
    {
        public double Room(Column[] columns) => Line - columns.Sum(column => column.Least + Gap);
    }
}
