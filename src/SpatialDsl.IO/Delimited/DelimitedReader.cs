using SpatialDsl.Data;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Delimited;

/// <summary>Reads CSV and its relatives. Cells stay text until a column is asked for as numbers.</summary>
internal static class DelimitedReader
{
    public static Table Read(ArraySegment<byte> bytes, string name, TableOptions options)
    {
        var source = DelimitedText.From(TextFile.Decode(bytes, name, options.Encoding, options.Warn), name, options);
        var header = Header.Find(source, isFirst: options.SkipRows is not null);
        var cells = Array.ConvertAll(header.Names, column => column.Length == 0 ? null : new CellList());
        var lines = new List<int>();
        using var records = new Records(source);
        while (records.Next())
        {
            if (records.Line <= header.Line)
            {
                continue;
            }

            RequireWidth(records, header, source);
            lines.Add(records.Line);
            for (var j = 0; j < cells.Length; j++)
            {
                cells[j]?.Add(records[j]);
            }
        }

        string Locate(int row) => Say.Text($"{name}, line {lines[row]}");
        TextColumn[] columns =
        [
            .. Enumerable
                .Range(0, cells.Length)
                .Where(j => cells[j] is not null)
                .Select(j => new TextColumn(header.Names[j], MissingCells.Blank(cells[j]!.ToArray(), options.MissingValues))),
        ];
        var numbers = new NumberColumns(columns, source.Delimiter, options.DecimalMark, Locate);
        Column ToColumn(TextColumn column) =>
            new(column.Name, column.Cells, () => numbers.Parse(column)) { DayFirst = options.DayFirst };
        return new(name, Array.ConvertAll(columns, ToColumn), Locate);
    }

    /// <summary>Even an empty cell too many is refused, as an unquoted delimiter may have shifted the others.</summary>
    private static void RequireWidth(Records row, Header header, DelimitedText source)
    {
        var fits = row.Count == header.RowWidth;
        for (var j = header.Names.Length; fits && j < row.Count; j++)
        {
            fits = row[j].IsEmpty;
        }

        if (!fits)
        {
            var expected =
                row.Count == header.Names.Length
                    ? Say.Text($"the other rows have {header.RowWidth}")
                    : Say.Text($"the header on line {header.Line} has {header.Names.Length}");
            var mend =
                row.Count < header.RowWidth
                    ? "Complete the row, or remove it if it is a note"
                    : $"Put quotes around any cell that holds {Delimiters.Describe(source.Delimiter)}";
            throw Say.BadInput(
                $"{source.Name}, line {row.Line}: the row has {Say.Count(row.Count, "cell")}, but {expected}. {mend}. If the header or the delimiter was mistaken, give --skip-rows or --delimiter."
            );
        }
    }
}
