using SpatialDsl.Data;

namespace SpatialDsl.IO.Delimited;

/// <summary>Reads a file's columns as numbers, past the flags, signs and marks of statistical offices. Each of these is a warning.</summary>
internal sealed class TableNumbers(TextColumn[] columns, char delimiter, TableOptions options) : INumberReader
{
    private const int MostShown = 4;
    private readonly ShownMarks shown = new(columns);

    public char? DecimalMark => options.DecimalMark ?? shown.Only;

    public ParsedNumbers Read(string column, string?[] cells, bool isWhole, Func<int, string> locate)
    {
        var (written, warnings) = (new TextColumn(column, cells), new List<string>());
        var bare = Array.TrueForAll(cells, cell => cell is null || DecoratedNumber.IsBare(cell))
            ? cells
            : Undecorated(written, isWhole, locate, warnings);
        var parser = new NumberColumns(shown, delimiter, options.DecimalMark, locate)
        {
            UsualMark = options.UsualMark,
            HasStoredNumbers = !isWhole,
            Warn = warnings.Add,
        };
        var values = parser.Parse(written with { Cells = bare });
        MissingCells.Blank(values, options);
        return new(values, warnings);
    }

    private static string?[] Undecorated(TextColumn column, bool isWhole, Func<int, string> locate, List<string> warnings)
    {
        var (cells, decorated) = (
            column.Cells,
            Array.ConvertAll(column.Cells, cell => cell is null ? null : DecoratedNumber.Of(cell))
        );
        var bare = cells.Select((cell, row) => decorated[row]?.Number ?? cell).ToArray();
        List<int> Rows(Func<int, bool> has) =>
            [.. Enumerable.Range(0, cells.Length).Where(row => cells[row] is not null && has(row))];
        string Quote(int row) => $"{locate(row)}: '{cells[row]}' in column '{column.Name}'";
        string Others(List<int> rows, string noun) => rows.Count == 1 ? "" : $", and {Say.Count(rows.Count - 1, noun)} alike";

        // Among categories, x and None are categories too.
        var numbers = Rows(row => DecoratedNumber.IsBare(bare[row]!) || NumberText.IsNumber(bare[row]!));
        if (
            Rows(row => MissingMarks.Has(cells[row]!) && (numbers.Count > 0 || !isWhole || !MissingMarks.IsWord(cells[row]!)))
            is [var mark, ..] marks
        )
        {
            marks.ForEach(row => bare[row] = null);
            var kinds = marks.Select(row => $"'{cells[row]}'").Distinct().ToList();
            warnings.Add(
                $"{Quote(mark)} is taken as a missing value{Others(marks, "more cell")}{(kinds.Count > 1 ? $" ({Say.List(kinds, MostShown)})" : "")}."
            );
        }

        if (Rows(row => decorated[row]?.IsFlagged == true) is [var flagged, ..] flags)
        {
            warnings.Add($"{Quote(flagged)} is read as {bare[flagged]} without its flag{Others(flags, "more cell")}.");
        }

        if (Rows(row => decorated[row]?.Sign.Length > 0) is [var signed, ..])
        {
            // 8% beside 0.08, or dollars beside euros, are not on one scale.
            var sign = decorated[signed]!.Sign;
            if (!isWhole || numbers.Exists(row => decorated[row]?.Sign != sign))
            {
                throw Say.BadInput(
                    $"{Quote(signed)} has the sign {sign}, which other numbers in the column lack. Write all in one unit, with its sign on all or on none."
                );
            }

            warnings.Add($"{Quote(signed)} is read as {bare[signed]}, and the whole column without its {sign} sign.");
        }

        return bare;
    }
}
