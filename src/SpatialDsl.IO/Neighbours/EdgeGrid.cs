using SpatialDsl.IO.Delimited;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Neighbours;

/// <summary>Reads a list of links: from, to, and perhaps a number. A row without a "to" names a unit that has no neighbours.</summary>
internal static class EdgeGrid
{
    /// <summary>The header of our own lists, which hold ids.</summary>
    public static readonly string[] OwnHeader = ["from", "to", "weight"];

    /// <summary>Whether a row has usual names for the two ends of a link, in either order.</summary>
    public static bool IsHeader(GridRow row) => row.Cells.Any(IsFrom) && row.Cells.Any(IsTo);

    public static LinkList Read(List<GridRow> rows, string name, GridLinks cells, WarningList warnings)
    {
        var first = rows[0];
        var isNamed = IsHeader(first) && !IsLinkOfCodes(rows);
        var (from, to, value) = Columns(first, isNamed, name);
        var hasHeader =
            first.Cells[0].Length == 0
            || isNamed
            || (value is { } third ? !NumberText.IsNumber(first.Cells[third]) : LooksLikeHeader(rows, name, warnings));
        var title = hasHeader && value is not null ? first.Cells[value.Value] : null;
        if (title is not null && !IsWeight(title) && !IsDistance(title))
        {
            warnings.Add($"Column '{title}' of {name} was taken as the links' weights. To be sure, call it weight.");
        }

        var links = new LinkList(name)
        {
            MayHoldDistances = title is not null && IsDistance(title),
            Key = first.Cells.SequenceEqual(OwnHeader) ? OwnHeader[0] : null,
        };
        foreach (var row in rows[(hasHeader ? 1 : 0)..])
        {
            if (row.Cells.Length != first.Cells.Length || row.Cells[from].Length == 0)
            {
                throw Say.BadInput(
                    $"{name}, line {row.Line}: expected {first.Cells.Length} cells with an id for the link's start, as on line {first.Line}. If the file is cut short, save it again."
                );
            }

            if (row.Cells[to].Length == 0)
            {
                links.Mention(row.Id(from));
            }
            else if (value is null)
            {
                links.Add(row.Id(from), row.Id(to), 1, row.Line);
            }
            else
            {
                cells.Add(row.Id(from), row.Id(to), row, value.Value);
            }
        }

        cells.CopyTo(links, skipsZeros: false);
        return links;
    }

    /// <summary>ID and TO are countries too. Then a number stands beside them, and they come up again.</summary>
    private static bool IsLinkOfCodes(List<GridRow> rows) =>
        rows[0].Cells is [var from, var to, var value]
        && NumberText.IsNumber(value)
        && rows.Skip(1).Any(row => row.Cells.Contains(from) || row.Cells.Contains(to));

    private static bool IsFrom(string cell) =>
        cell.ToLowerInvariant() is "from" or "source" or "origin" or "focal" or "id" or "row";

    private static bool IsTo(string cell) =>
        cell.ToLowerInvariant() is "to" or "target" or "destination" or "neighbor" or "neighbour" or "nid" or "col" or "column";

    private static bool IsWeight(string cell) => cell.ToLowerInvariant() is "weight" or "weights" or "w" or "value";

    private static bool IsDistance(string cell) => cell.Contains("dist", StringComparison.OrdinalIgnoreCase);

    /// <summary>Usual names may come in any order, and among other columns. Otherwise the order tells.</summary>
    private static (int From, int To, int? Value) Columns(GridRow first, bool isNamed, string name)
    {
        // R and pandas write the rows' numbers in a first column without a name.
        var (cells, skipped) = (first.Cells, first.Cells is ["", _, _, ..] ? 1 : 0);
        var (from, to) = isNamed ? (From(cells), Array.FindIndex(cells, IsTo)) : (skipped, skipped + 1);
        var others = Enumerable.Range(skipped, cells.Length - skipped).Where(j => j != from && j != to).ToList();
        others = others.Count > 1 && isNamed && others.FindAll(j => IsWeight(cells[j])) is [_] named ? named : others;
        others.RemoveAll(j => isNamed && IsFrom(cells[j]));
        return to < cells.Length && others.Count <= 1
            ? (from, to, others is [var only] ? only : null)
            : throw Say.BadInput(
                $"{name}, line {first.Line}: this is neither a square matrix nor a list of links. A list has the columns from, to and perhaps weight."
            );
    }

    /// <summary>Beside a "from", an "id" or a "row" only numbers the links.</summary>
    private static int From(string[] header) =>
        Enumerable
            .Range(0, header.Length)
            .Where(j => IsFrom(header[j]))
            .MinBy(j => header[j].ToLowerInvariant() is "id" or "row");

    /// <summary>Two names that no link uses are more likely a header than a pair cut off from all the others.</summary>
    private static bool LooksLikeHeader(List<GridRow> rows, string name, WarningList warnings)
    {
        var first = rows[0].Cells;
        if (first.Any(NumberText.IsNumber) || rows.Skip(1).Any(row => row.Cells.Any(first.Contains)))
        {
            return false;
        }

        warnings.Add(
            Say.Text(
                $"{name}, line {rows[0].Line}: '{first[0]}' and '{first[1]}' were taken as the columns' names. To be sure, call them from and to."
            )
        );
        return true;
    }
}
