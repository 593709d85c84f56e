namespace SpatialDsl.IO.Delimited;

/// <summary>
/// Reads a table's columns as numbers. A column's own cells usually show its decimal mark. Where they could be read
/// either way, as 1.234 can, the other columns decide; failing that, the user must.
/// </summary>
internal sealed class NumberColumns(ShownMarks shown, char delimiter, char? givenMark, Func<int, string> locate)
{
    private const string GiveMark = "Give --decimal point or --decimal comma.";

    public NumberColumns(TextColumn[] columns, char delimiter, char? givenMark, Func<int, string> locate)
        : this(new ShownMarks(columns), delimiter, givenMark, locate) { }

    /// <summary>The mark of another file that this one goes with. It counts where this file shows none.</summary>
    public char? UsualMark { get; init; }

    /// <summary>Whether the column has other cells, which are stored as numbers.</summary>
    public bool HasStoredNumbers { get; init; }

    public Action<string>? Warn { get; init; }

    public double[] Parse(TextColumn column)
    {
        if (givenMark is { } given)
        {
            return Read(column, given) ?? throw Unreadable(column, given);
        }

        var (point, comma) = (FirstWith(column, '.'), FirstWith(column, ','));
        var asPoint = Read(column, '.');
        var asComma = point < 0 && comma < 0 ? null : Read(column, ',');
        if (asPoint is not null && asComma is not null)
        {
            if ((shown.Only ?? UsualMark) is { } mark)
            {
                return mark == '.' ? asPoint : asComma;
            }

            if (delimiter != ',' || comma >= 0)
            {
                throw Ambiguous(column, Math.Max(point, comma));
            }

            Warn?.Invoke(
                $"{Quote(column, point)} is read with a decimal point, as nothing in the file shows its mark. If the point separates thousands, give --decimal comma; if not, --decimal point."
            );
            return asPoint;
        }

        if (asPoint is null && asComma is null)
        {
            throw Unreadable(column, Failures(column, ',').Count() < Failures(column, '.').Count() ? ',' : '.');
        }

        // One stray 2.5 must not turn a file's decimal commas into thousands.
        var (separator, grouped) = asPoint is null ? ('.', point) : (',', comma);
        return grouped >= 0 && shown.Has(separator) ? throw Ambiguous(column, grouped) : asPoint ?? asComma!;
    }

    private static int FirstWith(TextColumn column, char mark) =>
        Array.FindIndex(column.Cells, cell => cell is not null && cell.Contains(mark));

    private static double[]? Read(TextColumn column, char mark)
    {
        var values = new double[column.Cells.Length];
        for (var row = 0; row < values.Length; row++)
        {
            values[row] = double.NaN;
            if (column.Cells[row] is { } cell && !NumberText.TryParse(cell, mark, out values[row]))
            {
                return null;
            }
        }

        return values;
    }

    private static IEnumerable<int> Failures(TextColumn column, char mark) =>
        Enumerable
            .Range(0, column.Cells.Length)
            .Where(row => column.Cells[row] is { } cell && !NumberText.TryParse(cell, mark, out _));

    private string Quote(TextColumn column, int row)
    {
        var cell = column.Cells[row]!;
        return $"{locate(row)}: '{(cell.Length > 40 ? cell[..40] + "..." : cell)}' in column '{column.Name}'";
    }

    private InputException Ambiguous(TextColumn column, int row) =>
        new(
            $"{Quote(column, row)} is ambiguous: the file does not show whether its mark is a decimal one or separates thousands. {GiveMark}"
        );

    private InputException Unreadable(TextColumn column, char mark)
    {
        var row = Failures(column, mark).First();
        var written = mark == '.' ? "point" : "comma";
        var fault = NumberText.IsNumber(column.Cells[row]!) switch
        {
            true when givenMark is null =>
                $"is not written with a decimal {written}, as others in the column are. Write all the same way.",
            true => $"is not a number with a decimal {written}. Correct it, or change --decimal.",
            _ when column.Cells[row] is "-" or "--" or "\u2013" or "\u2014" =>
                $"means zero in some tables, and a missing value in others. Replace it with 0, or give --na=\"{column.Cells[row]}\".",
            _ when HasStoredNumbers || column.Cells.OfType<string>().Any(NumberText.IsNumber) =>
                "is not a number. Correct it, or if it means a missing value, say so with --na.",
            _ => $"is not a number. Write numbers without units or symbols. For categories, write factor({column.Name}).",
        };
        return new($"{Quote(column, row)} {fault}");
    }
}
