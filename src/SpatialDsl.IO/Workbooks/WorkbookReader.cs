using System.Globalization;
using SpatialDsl.Data;
using SpatialDsl.IO.Cells;
using SpatialDsl.IO.Files;
using SpatialDsl.IO.Neighbours;

namespace SpatialDsl.IO.Workbooks;

/// <summary>Reads a sheet of an Excel workbook as a table, or as a grid of weights.</summary>
internal static class WorkbookReader
{
    private const int SampledRows = 60;

    public static Table Read(ArraySegment<byte> bytes, string name, TableOptions options)
    {
        var sheet = Sheet.Read(bytes, name, options.Sheet, options.Warn);
        var rows = sheet.Rows.FindAll(row => row.Number > (options.SkipRows ?? 0));
        if (rows.Count == 0)
        {
            throw Say.BadInput(
                $"There is nothing to read in sheet '{sheet.Name}' of {name} below row {options.SkipRows}. Check --skip-rows."
            );
        }

        var top = options.SkipRows is null ? BelowTitle(rows) : 0;
        if (options.SkipRows is null && !rows[top].Cells.Any(cell => cell is string))
        {
            throw Say.BadInput(
                $"{name}, row {rows[top].Number}: there are numbers where the column names should be. Add a header, or point to it with --skip-rows."
            );
        }

        var columns = Array.ConvertAll(rows[top].Cells, cell => new CellColumn(Text(cell)));
        var data = rows[(top + 1)..];
        foreach (var (_, cells) in data)
        {
            for (var j = 0; j < columns.Length; j++)
            {
                columns[j].AddValue(j < cells.Length ? cells[j] : null);
            }
        }

        var numbers = data.ConvertAll(row => row.Number);
        return CellTable.Build(name, columns, options, row => Say.Text($"{name}, row {numbers[row]}"));
    }

    /// <summary>The rows, all of one width, without any empty columns at their left.</summary>
    public static IEnumerable<GridRow> Rows(ArraySegment<byte> bytes, string name, WarningList warnings)
    {
        var rows = Sheet.Read(bytes, name, null, warnings.Add).Rows;
        var (first, end) = (
            rows.Min(row => Array.FindIndex(row.Cells, cell => cell is not null)),
            rows.Max(row => row.Cells.Length)
        );
        foreach (var (number, cells) in rows)
        {
            object?[] padded = [.. cells[first..], .. new object?[end - cells.Length]];
            yield return new(number, Array.ConvertAll(padded, Text))
            {
                Numbers = Array.ConvertAll(padded, cell => cell as double? ?? double.NaN),
            };
        }
    }

    /// <summary>The fullest row of text above the first wide row with numbers. A title fills at most half as many cells as the table does.</summary>
    private static int BelowTitle(List<(int Number, object?[] Cells)> rows)
    {
        var filled = rows.Take(SampledRows).Select(row => row.Cells.Count(cell => cell is not null)).ToList();
        var fullest = filled.Max();
        var wide = Enumerable.Range(0, filled.Count).Where(row => 2 * filled[row] > fullest).ToList();
        var firstData = wide.FindIndex(row => rows[row].Cells.Any(cell => cell is not (null or string)));
        return firstData > 0 ? wide[..firstData].MaxBy(row => filled[row]) : wide[0];
    }

    private static string Text(object? cell) =>
        cell switch
        {
            double number => Column.Spell(number) ?? "",
            DateTime time => CellColumn.Spell(time),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };
}
