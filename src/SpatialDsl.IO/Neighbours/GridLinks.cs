using SpatialDsl.IO.Delimited;

namespace SpatialDsl.IO.Neighbours;

/// <summary>Holds a grid's links until all their numbers are known, since only together do those show the decimal mark.</summary>
internal sealed class GridLinks(string name, char delimiter, char? decimalMark)
{
    private readonly List<(string From, string To, int Line, double Known)> pairs = [];
    private readonly CellList texts = new();

    public void Add(string from, string to, GridRow row, int column)
    {
        var known = row.Numbers?[column] ?? double.NaN;
        pairs.Add((from, to, row.Line, known));
        texts.Add(
            !double.IsNaN(known) ? null
            : row.Cells[column] is { Length: > 0 } text ? text
            : throw Say.BadInput(
                $"{name}, line {row.Line}: the link from '{from}' to '{to}' has no number. Give one, or remove the link."
            )
        );
    }

    /// <summary>In a matrix a zero is no link, whatever the other numbers mean.</summary>
    public void CopyTo(LinkList links, bool skipsZeros)
    {
        var parsed = Parse(new("weights", texts.ToArray()));
        for (var i = 0; i < pairs.Count; i++)
        {
            if ((double.IsNaN(parsed[i]) ? pairs[i].Known : parsed[i]) is var value && (value != 0 || !skipsZeros))
            {
                links.Add(pairs[i].From, pairs[i].To, value, pairs[i].Line);
            }
        }
    }

    /// <summary>The given mark may have been meant for the data, so it only settles what this file leaves open.</summary>
    private double[] Parse(TextColumn column)
    {
        string Locate(int i) => Say.Text($"{name}, line {pairs[i].Line}");
        if (Array.FindIndex(column.Cells, cell => cell is not null && !NumberText.IsNumber(cell)) is >= 0 and var at)
        {
            throw Say.BadInput(
                $"{Locate(at)}: '{column.Cells[at]}' for the link from '{pairs[at].From}' to '{pairs[at].To}' is not a number. Write 0 for no link."
            );
        }

        try
        {
            return new NumberColumns([column], delimiter == ' ' ? ',' : delimiter, null, Locate).Parse(column);
        }
        catch (InputException) when (decimalMark is not null)
        {
            return new NumberColumns([column], delimiter, decimalMark, Locate).Parse(column);
        }
    }
}
