namespace SpatialDsl.Formatting;

/// <summary>A table in aligned plain text. It never wraps or cuts a cell, whatever the terminal's width.</summary>
/// <param name="headings">One for each column.</param>
/// <param name="numbers">The columns that line up at the decimal point.</param>
internal sealed class TextTable(string[] headings, Range numbers)
{
    private const string Gap = "  ";
    private readonly List<string[]> rows = [];

    /// <summary>Names and their descriptions, without headings.</summary>
    public static IEnumerable<string> Pairs(IEnumerable<(string Name, string Text)> pairs)
    {
        var all = pairs.ToList();
        var width = all.Max(pair => Printable.Width(pair.Name));
        return all.Select(pair => pair.Name + Padding(pair.Name, width) + Gap + pair.Text);
    }

    /// <summary>Adds a row. Cells left off its end are empty, so no cells make a blank line.</summary>
    public void Add(params string[] cells) => rows.Add(cells);

    /// <summary>The heading, a rule and the rows. A column that is empty in every row is left out.</summary>
    public string[] Lines()
    {
        var (first, count) = numbers.GetOffsetAndLength(headings.Length);
        var lines = new string[rows.Count + 2];
        for (var j = 0; j < headings.Length; j++)
        {
            var cells = rows.ConvertAll(row => j < row.Length ? Printable.Line(row[j]) : "");
            if (cells.Exists(cell => cell.Length > 0))
            {
                var column = Align(Printable.Line(headings[j]), cells, isNumber: j >= first && j < first + count);
                for (var i = 0; i < lines.Length; i++)
                {
                    lines[i] += column[i] + Gap;
                }
            }
        }

        return Array.ConvertAll(lines, line => line.TrimEnd());
    }

    private static List<string> Align(string heading, List<string> cells, bool isNumber)
    {
        if (isNumber)
        {
            var longest = cells.Max(FractionLength);
            cells = cells.ConvertAll(cell => cell + new string(' ', longest - FractionLength(cell)));
        }

        var width = Math.Max(Printable.Width(heading), cells.Max(Printable.Width));
        cells.InsertRange(0, [heading, new(heading.Length == 0 ? ' ' : '-', width)]);
        return cells.ConvertAll(cell => isNumber ? Padding(cell, width) + cell : cell + Padding(cell, width));
    }

    private static int FractionLength(string cell) => cell.IndexOf('.') is >= 0 and var point ? cell.Length - point : 0;

    private static string Padding(string cell, int width) => new(' ', width - Printable.Width(cell));
}
