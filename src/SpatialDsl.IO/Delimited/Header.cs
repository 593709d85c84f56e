using SpatialDsl.Data;

namespace SpatialDsl.IO.Delimited;

/// <summary>The row of column names.</summary>
/// <param name="Line">The line on which it begins.</param>
/// <param name="Names">One for each cell; empty for a column without a name.</param>
/// <param name="RowWidth">The cells in each row of data. It differs only if the header or the rows end in a spare delimiter.</param>
internal sealed record Header(int Line, string[] Names, int RowWidth)
{
    public const string RowNames = "row.names";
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
        NameCorner(header.Cells);
        if (!isFirst && header.Cells.All(cell => cell.Length == 0 || NumberText.IsNumber(cell)))
        {
            throw Say.BadInput(
                $"{source.Name}, line {header.Line}: there are numbers where the column names should be. Add a header, or point to it with --skip-rows."
            );
        }

        var data = rows.FindAll(row => row.Line > header.Line);
        if (LacksRowNames(header, data, source.Delimiter))
        {
            return new(header.Line, [RowNames, .. header.Cells], header.Cells.Length + 1);
        }

        var (width, named) = (UsualWidth(data), Array.FindLastIndex(header.Cells, cell => cell.Length > 0) + 1);
        var isEven = width >= named && data.TrueForAll(row => row.Cells.Length != header.Cells.Length);
        return new(header.Line, header.Cells, isEven ? width : header.Cells.Length);
    }

    /// <summary>Under a header of nothing but periods, the unnamed column before them holds the ids. It is named in place.</summary>
    public static void NameCorner(string[] names)
    {
        var periods = names.Where(name => name.Length > 0).Select(Period.Parse).ToList();
        if (
            Array.FindIndex(names, name => name.Length > 0) is > 0 and var first
            && periods.Count > 1
            && periods.TrueForAll(period => period is { Kind: not PeriodKind.Number } or { Position: >= 1800 and < 2200 })
        )
        {
            names[first - 1] = RowNames;
        }
    }

    /// <summary>
    /// R's write.table gives each row a name, and the header no cell for it. The names differ, and are in quotes or count up.
    /// Without quotes and between commas, the extra cell may as well come from a decimal comma.
    /// </summary>
    private static bool LacksRowNames(Row header, List<Row> data, char delimiter)
    {
        var numbers = data.ConvertAll(row =>
            row.Cells[0].All(char.IsAsciiDigit) && long.TryParse(row.Cells[0], out var number) ? number : -1
        );
        return data.Exists(row => row.Cells[^1].Length > 0)
            && data.TrueForAll(row => row.Cells.Length == header.Cells.Length + 1)
            && data.DistinctBy(row => row.Cells[0]).Count() == data.Count
            && (
                (
                    header.BeginsWithQuote
                    && data.TrueForAll(row => row.BeginsWithQuote)
                    && (delimiter != ',' || !numbers.Contains(-1))
                ) || (delimiter != ',' && numbers[0] >= 0 && numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second))
            );
    }

    private static List<Row> Sample(DelimitedText source)
    {
        var rows = new List<Row>();
        using var records = new Records(source);
        while (rows.Count < SampledRows && records.Next())
        {
            rows.Add(
                records.Count <= MostColumns
                    ? new(records.Line, records.ToArray(), records.BeginsWithQuote)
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
        // Notes of one cell may outnumber the rows of a short table.
        rows = rows.FindAll(row => row.Cells.Length > 1) is { Count: > 2 } split ? split : rows;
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

    private sealed record Row(int Line, string[] Cells, bool BeginsWithQuote)
    {
        public int Filled => Cells.Count(cell => cell.Length > 0);
    }
}
