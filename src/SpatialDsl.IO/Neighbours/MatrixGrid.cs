using SpatialDsl.Data;
using SpatialDsl.IO.Delimited;

namespace SpatialDsl.IO.Neighbours;

/// <summary>Reads a square matrix with labels above it, beside it, both or neither.</summary>
internal static class MatrixGrid
{
    // Up to this width, the rows could be a list of links instead.
    private const int WidestList = 4;

    /// <summary>Null if the rows are not a matrix, and could be a list of links.</summary>
    public static LinkList? Read(List<GridRow> rows, string name, GridLinks cells)
    {
        var width = rows[^1].Cells.Length;
        var isNarrow = Math.Max(width, rows[0].Cells.Length) <= WidestList;

        // The names of a list's columns do not settle it: ID, TO and COL are countries too.
        var hasListHeader = EdgeGrid.IsHeader(rows[0]);
        var mayBeList = isNarrow || hasListHeader;
        var (top, left) = Margins(rows, width);
        var body = rows[Math.Max(0, top)..];
        var uneven = body.Find(row => row.Cells.Length != width);

        // R leaves the corner cell out.
        var isSquare =
            top >= 0
            && body.Count > 0
            && uneven is null
            && (top == 0 || width - rows[0].Cells.Length is var lack && lack >= 0 && lack <= left);
        if (!isSquare)
        {
            return mayBeList
                ? null
                : throw Say.BadInput(
                    $"{name}, line {(uneven ?? rows[^1]).Line}: {Say.Count(rows.Count, "row")} of {(uneven is null ? "" : "up to ")}{rows.Max(row => row.Cells.Length):N0} cells are neither a square matrix nor a list of links (from, to, weight). If the file is cut short, save it again."
                );
        }

        string[]? above =
            top == 0 ? null : [.. Enumerable.Range(rows[0].Cells.Length - body.Count, body.Count).Select(rows[0].Id)];
        string[]? beside = left == 0 ? null : [.. body.Select(row => row.Id(0))];
        var labels = Labels(above, beside, body.Count);
        if (mayBeList && (labels is null || (isNarrow && hasListHeader) || !HasZeroDiagonal(body, left, labels.Value)))
        {
            return null;
        }

        var (rowIds, columnIds, lacksIds) = labels
            ?? throw Say.BadInput(
                $"{name}, line {rows[0].Line}: the columns' labels are not the rows' labels: {Say.List(above!.Except(beside!), 3)} against {Say.List(beside!.Except(above!), 3)}. Label both with the same ids."
            );
        var links = new LinkList(name) { LacksIds = lacksIds };
        for (var i = 0; i < body.Count; i++)
        {
            links.AddUnit(rowIds[i]);
            for (var j = 0; j < body.Count; j++)
            {
                if (body[i].Cells[left + j] is not ("" or "0" or "0.0"))
                {
                    cells.Add(rowIds[i], columnIds[j], body[i], left + j);
                }
            }
        }

        cells.CopyTo(links, skipsZeros: true);
        return links;
    }

    /// <summary>The rows of labels above the matrix and the columns of them beside it, or −1 if no square is left.</summary>
    private static (int Top, int Left) Margins(List<GridRow> rows, int width) =>
        (rows.Count - width) switch
        {
            0 => IsBare(rows) ? (0, 0) : (1, 1),
            1 => (1, 0),

            // Not a matrix with both labels that has lost its last row: that begins with labels, not with a zero.
            -1 when rows[0].Cells is [not "", var diagonal, ..] && IsZero(diagonal) => (0, 1),
            _ => (-1, -1),
        };

    private static bool IsZero(string cell) =>
        cell.Length == 0 || (NumberText.TryParse(cell.Replace(',', '.'), '.', out var value) && value == 0);

    /// <summary>All numbers, and not a first row that repeats the first column as distinct labels would.</summary>
    private static bool IsBare(List<GridRow> rows)
    {
        var (above, beside) = (rows[0].Cells[1..], rows[1..].ConvertAll(row => row.Cells[0]));
        var areLabels =
            beside.Count > 1
            && !beside.Contains("")
            && beside.Distinct().Count() == beside.Count
            && beside.ToHashSet().SetEquals(above)
            && beside.TrueForAll(cell => WordLines.Count(cell) is not null);
        return rows[0].Cells.Length == rows.Count
            && NumberText.IsNumber(rows[0].Cells[0])
            && !areLabels
            && above.Concat(beside).All(cell => cell.Length == 0 || NumberText.IsNumber(cell));
    }

    private static bool HasZeroDiagonal(List<GridRow> body, int left, (string[] Rows, string[] Columns, bool) labels) =>
        body.Index()
            .All(row =>
                Array.IndexOf(labels.Columns, labels.Rows[row.Index]) is >= 0 and var j
                && IsZero(row.Item.Cells[left + j])
                && row.Item.Cells[left..].All(cell => cell.Length == 0 || NumberText.IsNumber(cell))
            );

    /// <summary>The ids of the rows and of the columns, or null if they are not the same ids.</summary>
    private static (string[] Rows, string[] Columns, bool LacksIds)? Labels(string[]? above, string[]? beside, int size)
    {
        string[] numbers = [.. Enumerable.Range(1, size).Select(LinkList.Number)];

        // R calls unnamed columns V1, V2 and so on, and numbers unnamed rows.
        var isUnnamed =
            above is not null && above.Index().All(cell => cell.Item == "V" + numbers[cell.Index]) && beside?[0] != "V1";
        (above, beside) = isUnnamed ? (null, beside is null || beside.SequenceEqual(numbers) ? null : beside) : (above, beside);
        if (above is null || beside is null)
        {
            var ids = above ?? beside;
            return (ids ?? numbers, ids ?? numbers, ids is null);
        }

        // R also mends names into X1001 and New.York.
        var index = new IdIndex(beside);
        var places = above
            .Select(
                (label, j) =>
                    index.Find(label) is >= 0 and var at ? at
                    : IsMended(label, beside[j]) ? j
                    : -1
            )
            .ToArray();
        return places.Contains(-1) || places.Distinct().Count() < size
            ? null
            : (beside, Array.ConvertAll(places, at => beside[at]), false);
    }

    private static bool IsMended(string label, string id) =>
        string.Concat(id.Select(c => char.IsLetterOrDigit(c) || c == '_' ? c : '.')) is var mended
        && (label == mended || label == "X" + mended);
}
