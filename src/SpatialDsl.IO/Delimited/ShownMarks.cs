using SpatialDsl.Data;

namespace SpatialDsl.IO.Delimited;

/// <summary>The decimal marks that a table's columns show. Each is looked for once, and only when it matters.</summary>
internal sealed class ShownMarks(TextColumn[] columns)
{
    private readonly Lazy<bool> point = new(() => columns.Any(column => Shows(column, '.')));
    private readonly Lazy<bool> comma = new(() => columns.Any(column => Shows(column, ',')));

    /// <summary>Null if they show both, or neither.</summary>
    public char? Only => point.Value == comma.Value ? null : point.Value ? '.' : ',';

    public bool Has(char mark) => (mark == '.' ? point : comma).Value;

    /// <summary>Whether the column is numbers with this decimal mark, and is not with the other.</summary>
    private static bool Shows(TextColumn column, char mark)
    {
        var numbers = column
            .Cells.OfType<string>()
            .Where(cell => !MissingMarks.Has(cell))
            .Select(cell => DecoratedNumber.Of(cell)?.Number ?? cell);
        bool AllHave(char decimalMark) => numbers.All(cell => NumberText.TryParse(cell, decimalMark, out _));
        return AllHave(mark) && !AllHave(NumberText.OtherMark(mark));
    }
}
