using SpatialDsl.Formatting;

namespace SpatialDsl;

public sealed partial class Table
{
    private const int RowsShown = 10;
    private const int ColumnsShown = 12;

    /// <summary>The size and the first rows. The layout is for people, and may change.</summary>
    public override string ToString() => Preview($"{Say.Count(RowCount, "row")} and {Say.Count(columns.Length, "column")}");

    internal string Preview(string title)
    {
        var shown = columns[..Math.Min(columns.Length, ColumnsShown)];
        var rows = Math.Min(RowCount, RowsShown);
        string Cell(Data.Column column, int row) =>
            column.IsText || double.IsInteger(column.Numbers[row])
                ? column.Text(row) ?? ""
                : Figures.Significant(column.Numbers[row], 5);

        // A missing value is a dot, as a column that is blank in every row would be left out.
        var text = new TextTable(Array.ConvertAll(shown, column => column.Name), numbers: ..);
        for (var row = 0; row < rows; row++)
        {
            text.Add(Array.ConvertAll(shown, column => Cell(column, row) is { Length: > 0 } cell ? cell : "."));
        }

        List<string> lines = [title, .. rows == 0 ? [Say.List(ColumnNames, ColumnsShown)] : text.Lines()];
        if (RowCount > rows)
        {
            lines.Add($"... and {Say.Count(RowCount - rows, "more row")}");
        }

        if (rows > 0 && columns.Length > shown.Length)
        {
            lines.Add($"Columns not shown: {Say.List(ColumnNames.Skip(shown.Length), 30)}");
        }

        return string.Join('\n', lines.Select(Printable.Line)).TrimEnd();
    }
}
