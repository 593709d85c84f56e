using SpatialDsl.IO.Delimited;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Neighbours;

/// <summary>Reads weights from rows of cells, which hold either a square matrix or a list of links.</summary>
internal static class GridReader
{
    public static LinkList ReadDelimited(string text, string name, char? decimalMark, WarningList warnings)
    {
        var source = DelimitedText.From(text, name, new());
        return Read(Rows(source), name, source.Delimiter, decimalMark, warnings);
    }

    public static LinkList Read(IEnumerable<GridRow> source, string name, char delimiter, char? decimalMark, WarningList warnings)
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

        var cells = new GridLinks(name, delimiter, decimalMark);
        return MatrixGrid.Read(rows, name, cells) ?? EdgeGrid.Read(rows, name, cells, warnings);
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
