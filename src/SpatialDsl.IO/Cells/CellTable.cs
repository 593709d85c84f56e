using SpatialDsl.Data;
using SpatialDsl.IO.Delimited;

namespace SpatialDsl.IO.Cells;

/// <summary>Makes a table of typed cells. Their text is read by the rules of delimited files, and their numbers stay as they are.</summary>
internal static class CellTable
{
    public const int MostCells = 200_000_000;
    private const int BytesEach = 32;

    /// <summary>Refuses a size that a header claims, before the cells are read.</summary>
    public static void RequireRoom(long rows, long columns, string name)
    {
        const string Mend = "Leave out the columns that the model does not use, or save the file again if it is damaged.";
        if (rows < 0 || (double)rows * Math.Max(1, columns) > MostCells)
        {
            throw Say.BadInput(
                $"{name} claims {Say.Count(rows, "row")} of {Say.Count(columns, "column")}, and the limit is {MostCells:N0} cells. {Mend}"
            );
        }

        MemoryBudget.Require((double)rows * columns * BytesEach, $"Reading {name}", Mend);
    }

    public static Table Build(string name, IEnumerable<CellColumn> cells, TableOptions options, Func<int, string> locate)
    {
        var named = cells.Where(column => column.Name.Length > 0).ToList();
        var texts = named.ConvertAll(column =>
            column.Texts() is { } written ? new TextColumn(column.Name, MissingCells.Blank(written, options.MissingValues)) : null
        );
        var reader = new TableNumbers([.. texts.OfType<TextColumn>()], ',', options);
        return new(name, [.. named.Zip(texts, Combine)], locate);

        Column Combine(CellColumn column, TextColumn? text)
        {
            var numbers = column.Numbers();
            MissingCells.Blank(numbers, options, inSingle: true);
            return text is null
                ? new(column.Name, numbers) { DayFirst = options.DayFirst }
                : new(column.Name, text.Cells, numbers, reader, locate) { DayFirst = options.DayFirst };
        }
    }
}
