using SpatialDsl.IO.Delimited;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Neighbours;

/// <summary>Reads weights from rows of cells, which hold either a square matrix or a list of links.</summary>
internal static class GridReader
{
    public static LinkList ReadDelimited(string text, string name, WeightsOptions options, WarningList warnings)
    {
        var source = DelimitedText.From(text, name, new());
        return Read(Rows(source), name, source.Delimiter, options, warnings);
    }

    /// <summary>A table with typed cells. Its rows are numbered as its own program does, without the header.</summary>
    public static LinkList ReadTable(Table table, WeightsOptions options, WarningList warnings)
    {
        if (table.ColumnNames is ["_ID", "_X", "_Y", ..])
        {
            throw new KnownFormat("a map in Stata's own form", "Name the shapefile that it was made from.").Refusal(table.Source);
        }

        var columns = table.ColumnNames.Select(table.Get).ToArray();
        var rows = Enumerable
            .Range(0, table.RowCount)
            .Select(row => new GridRow(
                row + 1,
                Array.ConvertAll(columns, column => !column.IsText && column.Numbers[row] == 0 ? "0" : column.Text(row) ?? "")
            )
            {
                Numbers = Array.ConvertAll(columns, column => column.IsText ? double.NaN : column.Numbers[row]),
            });
        return Read(rows.Prepend(new(1, [.. table.ColumnNames])), table.Source, ',', options, warnings);
    }

    public static LinkList Read(
        IEnumerable<GridRow> source,
        string name,
        char delimiter,
        WeightsOptions options,
        WarningList warnings
    )
    {
        var rows = source.ToList();

        // A title fills one cell.
        rows.RemoveRange(0, Math.Max(0, rows.FindIndex(row => row.Cells.Count(cell => cell.Length > 0) > 1)));
        if (rows.Count == 0)
        {
            throw Say.BadInput($"There is nothing to read in {name}. It needs a matrix, or a list of links.");
        }

        // Some programs end every row with a delimiter.
        if (rows.TrueForAll(row => row.Cells is [_, _, .., ""]))
        {
            rows = rows.ConvertAll(row => row with { Cells = row.Cells[..^1] });
        }

        var cells = new GridLinks(name, delimiter, options.DecimalMark);
        rows = MatrixSurroundings.Remove(rows, name, options.Unit, warnings);
        return new MatrixGrid(name, options, warnings).Read(rows, cells) ?? EdgeGrid.Read(rows, name, cells, warnings);
    }

    private static IEnumerable<GridRow> Rows(DelimitedText source)
    {
        using var records = new Records(source);
        while (records.Next())
        {
            var cells = new string[records.Count];
            for (var j = 0; j < cells.Length; j++)
            {
                // Most cells of a matrix are zeros, which can share one string.
                cells[j] = records[j] switch
                {
                    "0" => "0",
                    "0.0" => "0.0",
                    var cell => cell.ToString(),
                };
            }

            yield return new(records.Line, cells);
        }
    }
}
