using SpatialDsl.IO.Delimited;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Neighbours;

/// <summary>
/// Finds a labelled matrix among what people put around one: more rows of header, totals, notes, and columns that describe the
/// units. Nothing is left out unless a square remains whose labels agree, and never what could be a unit's row or column.
/// </summary>
internal sealed class MatrixSurroundings
{
    private const int MostExtra = 12;
    private const int FewestUnits = 3;
    private static readonly string[] TotalWords = ["total", "totals", "grand total", "row total", "column total"];

    private readonly GridRow header;
    private readonly List<GridRow> body;

    private MatrixSurroundings(List<GridRow> rows, int top)
    {
        header = rows[top];
        body = rows[(top + 1)..].FindAll(row => !IsNote(row));
        if (IsEven && body.Count > FewestUnits && IsTotal(body[^1]))
        {
            body.RemoveAt(body.Count - 1);
        }
    }

    private int Width => header.Cells.Length;

    private bool IsEven => body.TrueForAll(row => row.Cells.Length == Width);

    /// <summary>The matrix alone, with its ids in the first column; or the rows as they are if none is found.</summary>
    /// <param name="rows">The whole grid.</param>
    /// <param name="name">Its file.</param>
    /// <param name="unit">The name of the data's column of ids, which settles among several columns.</param>
    /// <param name="warnings">Told what was left out.</param>
    public static List<GridRow> Remove(List<GridRow> rows, string name, string? unit, WarningList warnings)
    {
        var couldBeSquare = rows.Count <= rows.Max(row => row.Cells.Length) + (2 * MostExtra);
        for (var top = 0; couldBeSquare && top < Math.Min(MostExtra, rows.Count - FewestUnits); top++)
        {
            var grid = new MatrixSurroundings(rows, top);
            if (grid.FindColumns(unit) is var (ids, first))
            {
                grid.Report(rows, ids, first, name, warnings);
                return (ids, first, grid.Width) == (0, 1, grid.body.Count + 1)
                    ? [grid.header, .. grid.body]
                    : [.. grid.body.Prepend(grid.header).Select(row => row.Keep(ids, first..(first + grid.body.Count)))];
            }
        }

        return rows;
    }

    private static bool IsTotalWord(string cell) => TotalWords.Contains(cell, StringComparer.OrdinalIgnoreCase);

    private static double Value(string cell) => NumberText.TryParse(cell.Replace(',', '.'), '.', out var value) ? value : 0;

    private static bool IsSum(string total, IEnumerable<string> cells)
    {
        const double Rounding = 0.01;
        return cells.Sum(Value) is var sum && Math.Abs(sum - Value(total)) <= Rounding * Math.Abs(sum);
    }

    /// <summary>A row without numbers. An island's may have none either, but its id heads a column.</summary>
    private bool IsNote(GridRow row) =>
        !row.Cells.Any(NumberText.IsNumber)
        && !row.Cells.Any(cell => cell.Length > 0 && header.Cells.Skip(1).Contains(cell, StringComparer.OrdinalIgnoreCase));

    /// <summary>A row is one by its name, or in any language by its sums.</summary>
    private bool IsTotal(GridRow last)
    {
        var (others, filled) = (body[..^1], Enumerable.Range(0, Width).Where(j => Value(last.Cells[j]) != 0).ToList());
        return last.Cells.Any(IsTotalWord)
            || (filled.Count >= FewestUnits && filled.TrueForAll(j => IsSum(last.Cells[j], others.Select(row => row.Cells[j]))));
    }

    /// <summary>The column of ids, and the first of the matrix.</summary>
    private (int Ids, int First)? FindColumns(string? unit)
    {
        var extra = Width - body.Count;
        for (var first = 0; extra is >= 1 and <= MostExtra && body.Count >= FewestUnits && IsEven && first <= extra; first++)
        {
            var matrix = first..(first + body.Count);
            var others = Enumerable.Range(0, first).Concat(Enumerable.Range(first + body.Count, extra - first)).ToList();
            if (!others.Exists(j => NumberText.IsNumber(header.Cells[j])) && FindIds(matrix, others, unit) is { } ids)
            {
                return (ids, first);
            }
        }

        return null;
    }

    private int? FindIds(Range matrix, List<int> others, string? unit)
    {
        var above = Enumerable.Range(0, Width).Select(header.Id).ToArray()[matrix];
        var stem = MatrixLabels.StemOfSeries(above);
        string[] IdsIn(int column) => [.. body.Select(row => row.Id(column))];

        // What is not the matrix must not be the column of a unit whose row was lost.
        bool Describes(int column, int ids) =>
            column == ids
            || (column < ids && ids < matrix.Start.Value)
            || IsText(column)
            || (stem is not null && MatrixLabels.Stem(header.Cells[column]) != stem)
            || IsTotalWord(header.Cells[column])
            || body.TrueForAll(row => IsSum(row.Cells[column], row.Cells[matrix]));
        return others
            .Where(j => stem is null || stem.Length == 0 || MatrixLabels.Stem(header.Cells[j]) != stem)
            .OrderByDescending(j => header.Cells[j].Equals(unit, StringComparison.OrdinalIgnoreCase))
            .ThenByDescending(IsText)
            .ThenByDescending(j => header.Cells[j].Length > 0)
            .Where(j => IdsIn(j) is var ids && ids.Distinct().Count() == ids.Length && !ids.Contains(""))
            .Where(j => MatrixLabels.ByName(above, IdsIn(j)) is not null || MatrixLabels.OnlyCount(above, IdsIn(j)))
            .Cast<int?>()
            .FirstOrDefault(ids => others.TrueForAll(column => Describes(column, ids!.Value)));
    }

    private bool IsText(int column) =>
        body.Exists(row => row.Cells[column].Length > 0) && !body.Exists(row => NumberText.IsNumber(row.Cells[column]));

    private void Report(List<GridRow> rows, int ids, int first, string name, WarningList warnings)
    {
        var lines = rows.Except(body.Prepend(header), ReferenceEqualityComparer.Instance).Cast<GridRow>();
        var columns = Enumerable.Range(0, Width).Where(j => j != ids && (j < first || j >= first + body.Count));
        List<string> leftOut =
        [
            .. lines.Select(row => Say.Text($"line {row.Line} ('{Array.Find(row.Cells, cell => cell.Length > 0)}')")),
            .. columns.Select(j => Say.Text($"column {j + 1} ('{header.Cells[j]}')")),
        ];
        if (leftOut.Count > 0)
        {
            warnings.Add(
                Say.Text(
                    $"{name} was read as a matrix with its labels on line {header.Line} and its ids in column {ids + 1}, without {Say.List(leftOut)}."
                )
            );
        }
    }
}
