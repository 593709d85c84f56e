using System.Data;
using System.Globalization;
using SpatialDsl.Data;

namespace SpatialDsl;

public sealed partial class Table
{
    /// <summary>
    /// A copy for <c>DataFrame.LoadFrom</c>, a database or a grid. Columns are of doubles or of strings, with <c>DBNull</c> for a
    /// missing value. Text that is all numbers becomes numbers, unless an id such as 007 would lose its spelling.
    /// </summary>
    public DataTable ToDataTable()
    {
        var copy = new DataTable { Locale = CultureInfo.InvariantCulture };
        var numeric = Array.ConvertAll(columns, HoldsNumbers);
        foreach (var (column, isNumber) in columns.Zip(numeric))
        {
            copy.Columns.Add(column.Name, isNumber ? typeof(double) : typeof(string));
        }

        foreach (var row in Rows((j, row) => numeric[j] ? Number(columns[j], row) : columns[j].Written(row)))
        {
            copy.Rows.Add(row);
        }

        return copy;
    }

    /// <summary>For a file. Text keeps its spelling, but for numbers with decimal commas or grouped digits.</summary>
    internal IEnumerable<object?[]> PlainRows()
    {
        var numeric = Array.ConvertAll(columns, HoldsNumbers);
        static bool IsPlain(Column column, int row) =>
            column.IsText
            && double.TryParse(column.Written(row), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && number == column.Numbers[row];
        return Rows((j, row) => numeric[j] && !IsPlain(columns[j], row) ? Number(columns[j], row) : columns[j].Written(row));
    }

    private static double? Number(Column column, int row) => double.IsNaN(column.Numbers[row]) ? null : column.Numbers[row];

    private static bool HoldsNumbers(Column column)
    {
        if (!column.IsText)
        {
            return true;
        }

        static bool IsCode(string? text) =>
            text is ['0', >= '0' and <= '9', ..] || (text is { Length: > 15 } && text.All(char.IsAsciiDigit));

        // A flag or a sign would be lost.
        return !column.IsLabel
            && !Enumerable.Range(0, column.Count).Select(column.Written).Any(IsCode)
            && column.AsNumbers is { Warnings: [] } numbers
            && !Array.TrueForAll(numbers.Values, double.IsNaN);
    }

    private IEnumerable<object?[]> Rows(Func<int, int, object?> cell) =>
        Enumerable.Range(0, RowCount).Select(row => columns.Select((_, j) => cell(j, row)).ToArray());
}
