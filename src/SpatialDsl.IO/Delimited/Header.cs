namespace SpatialDsl.IO.Delimited;

/// <summary>The row of column names.</summary>
/// <param name="Line">The line on which it begins.</param>
/// <param name="Names">One for each cell; empty for a column without a name.</param>
/// <param name="RowWidth">The cells in each row of data. It differs only if the header or the rows end in a spare delimiter.</param>
internal sealed record Header(int Line, string[] Names, int RowWidth)
{
    private const int SampledRows = 60;
    private const int MostColumns = 100_000;

    /// <summary>Takes the first row if <paramref name="isFirst"/>, and otherwise looks below any title.</summary>
    public static Header Find(DelimitedText source, bool isFirst)
    {
        var rows = Sample(source);
        if (rows.Count == 0)
        {
            throw Say.BadInput($"There is nothing to read in {source.Name}. It needs a row of column names, and then the data.");
        }

        var header = isFirst ? rows[0] : BelowTitle(rows);
        if (!isFirst && header.Cells.All(cell => cell.Length == 0 || NumberText.IsNumber(cell)))
        {
            throw Say.BadInput(
                $"{source.Name}, line {header.Line}: there are numbers where the column names should be. Add a header, or point to it with --skip-rows."
            );
        }

        var data = rows.FindAll(row => row.Line > header.Line);
        var (width, named) = (UsualWidth(data), Array.FindLastIndex(header.Cells, cell => cell.Length > 0) + 1);
        var isEven = width >= named && data.TrueForAll(row => row.Cells.Length != header.Cells.Length);
        return new(header.Line, header.Cells, isEven ? width : header.Cells.Length);
    }

    private static List<Row> Sample(DelimitedText source)
    {
        var rows = new List<Row>();
        using var records = new Records(source);
        while (rows.Count < SampledRows && records.Next())
        {
            rows.Add(
                records.Count <= MostColumns
                    ? new(records.Line, records.ToArray())
                    : throw Say.BadInput(
                        $"{source.Name}, line {records.Line}: the row has more than {MostColumns:N0} cells. Check the file's line ends."
                    )
            );
        }

        return rows;
    }

    /// <summary>A title fills few of the table's columns, or splits into another number of cells than the table has.</summary>
    private static Row BelowTitle(List<Row> rows)
    {
        var width = UsualWidth(rows);
        var fullest = rows.Where(row => row.Cells.Length == width).Max(row => row.Filled);
        var wide = rows.FindAll(row => 2 * row.Filled > fullest);
        return wide.TakeWhile(row => !row.Cells.Any(NumberText.IsNumber)).FirstOrDefault(row => row.Cells.Length == width)
            ?? wide[0];
    }

    /// <summary>The commonest number of cells, and the larger of equals.</summary>
    private static int UsualWidth(List<Row> rows)
    {
        var (usual, most) = (0, 0);
        foreach (var row in rows)
        {
            var alike = rows.Count(other => other.Cells.Length == row.Cells.Length);
            if (alike > most || (alike == most && row.Cells.Length > usual))
            {
                (usual, most) = (row.Cells.Length, alike);
            }
        }

        return usual;
    }

    private sealed record Row(int Line, string[] Cells)
    {
        public int Filled => Cells.Count(cell => cell.Length > 0);
    }
}
