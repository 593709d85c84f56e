namespace SpatialDsl.Reports;

/// <summary>A table's rows, as <c>simulate</c> reports them. The JSON has them as objects, in <c>rows</c>.</summary>
/// <param name="table">The table.</param>
public sealed class TableReport(Table table) : IReport
{
    /// <summary>Writes CSV at full precision. Text that a spreadsheet would take for a formula gets an apostrophe.</summary>
    /// <param name="writer">Where to write.</param>
    public void WriteCsv(TextWriter writer) => Rows(text => text).WriteCsv(writer);

    /// <summary>Writes the same CSV for a screen, with the characters that could command a terminal spelled out.</summary>
    /// <param name="writer">Where to write.</param>
    public void WriteText(TextWriter writer) => Rows(Printable.Line).WriteCsv(writer);

    /// <inheritdoc/>
    public void WriteJson(TextWriter writer) => JsonOutput.Write(writer, json => Rows(text => text).WriteJson(json, "rows"));

    private RecordRows Rows(Func<string, string> spell)
    {
        var columns = table.ColumnNames.Select(table.Get).ToArray();
        object?[] Row(int row) =>
            Array.ConvertAll(columns, object? (column) =>
                !column.IsText ? column.Numbers[row]
                : column.Text(row) is { } text ? spell(text)
                : null
            );
        return new([.. table.ColumnNames.Select(spell)], Enumerable.Range(0, table.RowCount).Select(Row));
    }
}
