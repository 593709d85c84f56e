using System.Globalization;
using ExcelDataReader;
using SpatialDsl.Data;
using SpatialDsl.IO.Cells;
using SpatialDsl.IO.Delimited;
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
        var (names, data) = (Array.ConvertAll(rows[top].Cells, Text), rows[(top + 1)..]);
        Header.NameCorner(names);
        if (options.SkipRows is null && !rows[top].Cells.Any(cell => cell is string) && !names.Contains(Header.RowNames))
        {
            throw Say.BadInput(
                $"{name}, row {rows[top].Number}: there are numbers where the column names should be. Add a header, or point to it with --skip-rows."
            );
        }

        if (FillMerged(data, sheet.Merged, names) is [_, ..] filled)
        {
            options.Warn?.Invoke(
                $"{name}: each merged cell in {(filled.Count == 1 ? "column" : "columns")} {Say.List(filled.Select(column => $"'{column}'"))} is read as its value in all its rows."
            );
        }

        // Eurostat heads its periods with TIME, and names the columns beneath that in the next row.
        if (data is [var (_, below), ..] && names.Take(below.Length).All(each => each == "TIME") && names.Length > below.Length)
        {
            Array.ConvertAll(below, Text).CopyTo(names, 0);
            data.RemoveAt(0);
        }

        data = Body(data, names, name, options.Warn);
        var columns = Array.ConvertAll(names, column => new CellColumn(column));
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

    /// <summary>Copies the value of each merged cell down its rows, and returns the names of the columns that had one.</summary>
    private static List<string> FillMerged(List<(int Number, object?[] Cells)> data, CellRange[] merged, string[] names)
    {
        var (numbers, filled) = (data.ConvertAll(row => row.Number), new SortedSet<int>());
        foreach (var range in merged.Where(range => range.FromColumn < names.Length && names[range.FromColumn].Length > 0))
        {
            var (j, top) = (range.FromColumn, numbers.BinarySearch(range.FromRow + 1));
            var value = top < 0 ? null : data[top].Cells.ElementAtOrDefault(j);
            for (var at = top + 1; value is not null && at < data.Count && numbers[at] <= range.ToRow + 1; at++)
            {
                var cells = data[at].Cells;
                Array.Resize(ref cells, Math.Max(cells.Length, j + 1));
                (cells[j], data[at]) = (value, (numbers[at], cells));
                filled.Add(j);
            }
        }

        return [.. filled.Select(j => names[j])];
    }

    /// <summary>The rows without any units above them and notes below.</summary>
    private static List<(int Number, object?[] Cells)> Body(
        List<(int Number, object?[] Cells)> rows,
        string[] names,
        string file,
        Action<string>? warn
    )
    {
        int[] named = [.. Enumerable.Range(0, names.Length).Where(j => names[j].Length > 0)];
        var body = new TableBody(
            Array.ConvertAll(named, j => names[j]),
            rows.Count,
            row => new(rows[row].Number, Array.ConvertAll(named, j => Text(rows[row].Cells.ElementAtOrDefault(j))))
        );
        warn.Each(body.Warnings(row => Say.Text($"{file}, row {rows[row].Number}")));
        return rows[body.First..body.End];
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
