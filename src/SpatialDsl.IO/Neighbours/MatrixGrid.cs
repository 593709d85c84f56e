using SpatialDsl.IO.Delimited;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Neighbours;

/// <summary>Reads a square matrix with labels above it, beside it, both or neither.</summary>
internal sealed class MatrixGrid(string name, WeightsOptions options, WarningList warnings)
{
    // Up to this width, the rows could be a list of links instead.
    private const int WidestList = 4;

    /// <summary>Null if the rows are not a matrix, and could be a list of links.</summary>
    public LinkList? Read(List<GridRow> rows, GridLinks cells)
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
        var labels = Labels(above, beside, body);
        if (mayBeList && (labels is null || (isNarrow && hasListHeader) || !CouldBeMatrix(body, left, labels.Value)))
        {
            return null;
        }

        RequireColumnForEachRow(rows[0], body, top == 1 && left == 0);
        var (rowIds, columnIds, lacksIds) = labels
            ?? throw Say.BadInput(
                $"{name}, line {rows[0].Line}: the columns' labels are not the rows' labels: {Say.List(above!.Except(beside!), 3)} against {Say.List(beside!.Except(above!), 3)}. Label both with the same ids."
            );
        if (
            above?.Zip(columnIds).FirstOrDefault(pair => MatrixLabels.IsRespelled(pair.First, pair.Second)) is

            ({ } label, { } id)
        )
        {
            warnings.Add(
                $"The columns of {name} are not spelled as its rows are, and were matched to them: '{label}' is '{id}'."
            );
        }

        var hasCorner = top == 1 && left == 1 && rows[0].Cells.Length == width;
        var links = new LinkList(name) { LacksIds = lacksIds, Key = hasCorner ? rows[0].Cells[0] : null };
        for (var i = 0; i < body.Count; i++)
        {
            links.AddUnit(rowIds[i]);
            for (var j = 0; j < body.Count; j++)
            {
                if (
                    body[i].Cells[left + j] is not ("" or "0" or "0.0") and var cell
                    && !(rowIds[i] == columnIds[j] && IsDash(cell))
                )
                {
                    cells.Add(rowIds[i], columnIds[j], body[i], left + j);
                }
            }
        }

        cells.CopyTo(links, skipsZeros: true);
        return links;
    }

    /// <summary>The rows of labels above the matrix and the columns of them beside it, or −1 if no square is left.</summary>
    private (int Top, int Left) Margins(List<GridRow> rows, int width) =>
        (rows.Count - width) switch
        {
            0 => IsBare(rows) ? (0, 0) : (1, 1),
            1 => (1, 0),

            // Not a matrix with both labels that has lost its last row: that begins with labels, not with a zero.
            -1 when rows[0].Cells is [not "", var diagonal, ..] && IsZero(diagonal) => (0, 1),
            _ => (-1, -1),
        };

    private static bool IsZero(string cell) =>
        cell.Length == 0 || IsDash(cell) || (NumberText.TryParse(cell.Replace(',', '.'), '.', out var value) && value == 0);

    /// <summary>What people put on the diagonal of a table of distances.</summary>
    private static bool IsDash(string cell) =>
        cell.Length <= 3
        && cell.ToUpperInvariant() is "-" or "\u2013" or "\u2014" or "." or "X" or "NA" or "N/A" or "NAN" or "INF";

    /// <summary>All numbers, and not a first row that repeats the first column as labels would, and as distances may.</summary>
    private bool IsBare(List<GridRow> rows)
    {
        var (above, beside) = (rows[0].Cells[1..], rows[1..].ConvertAll(row => row.Cells[0]));
        var areLabels =
            beside.Count > 1
            && (options.Ids ?? options.DataIds)?.Count != rows.Count
            && !beside.Contains("")
            && beside.Distinct().Count() == beside.Count
            && beside.ToHashSet().SetEquals(above)
            && beside.TrueForAll(cell => WordLines.Count(cell) is not null);
        return rows[0].Cells.Length == rows.Count
            && NumberText.IsNumber(rows[0].Cells[0])
            && !areLabels
            && above.Concat(beside).All(cell => cell.Length == 0 || NumberText.IsNumber(cell));
    }

    private static bool CouldBeMatrix(List<GridRow> body, int left, (string[] Rows, string[] Columns, bool) labels) =>
        body.Index()
            .All(row =>
                Array.IndexOf(labels.Columns, labels.Rows[row.Index]) is >= 0 and var j
                && IsZero(row.Item.Cells[left + j])
                && row.Item.Cells[left..].All(cell => IsZero(cell) || NumberText.IsNumber(cell))
            );

    /// <summary>With one row too many, a matrix with both labels has the shape of one with labels only above.</summary>
    private void RequireColumnForEachRow(GridRow header, List<GridRow> body, bool hasOnlyLabelsAbove)
    {
        if (hasOnlyLabelsAbove && body.Count(row => !IsZero(row.Cells[0]) && !NumberText.IsNumber(row.Cells[0])) > body.Count / 2)
        {
            var stray = body.Find(row => !header.Cells[1..].Contains(row.Cells[0])) ?? body[^1];
            throw Say.BadInput(
                $"{name}, line {stray.Line}: the matrix has {body.Count:N0} rows and {body.Count - 1:N0} columns below line {header.Line}, and row '{stray.Cells[0]}' has no column of its own. Leave one row of labels, and one row and one column for each unit."
            );
        }
    }

    /// <summary>The ids of the rows and of the columns, or null if they are not the same ids.</summary>
    private (string[] Rows, string[] Columns, bool LacksIds)? Labels(string[]? above, string[]? beside, List<GridRow> body)
    {
        string[] numbers = [.. Enumerable.Range(1, body.Count).Select(LinkList.Number)];

        // R calls unnamed columns V1, V2 and so on, and numbers unnamed rows.
        if (above is not null && above.SequenceEqual(numbers.Select(number => "V" + number)) && beside?[0] != "V1")
        {
            (above, beside) = (null, beside is null || beside.SequenceEqual(numbers) ? null : beside);
        }

        if (above is null || beside is null)
        {
            var ids = beside ?? (above is null || AreNotIds(above) ? null : above);
            return (ids ?? numbers, ids ?? numbers, ids is null);
        }

        return ColumnIds(above, beside, body) is { } columns ? (beside, columns, false) : null;
    }

    /// <summary>Labels such as m1 to mN could be the units' ids, until those are known to be others.</summary>
    private bool AreNotIds(string[] above) =>
        MatrixLabels.StemOfSeries(above) is { Length: > 0 }
        && (
            (options.Ids ?? options.DataIds) is { } known
                ? MatrixLabels.OnlyCount(above, known)
                : options.WithoutIds == WithoutIds.Number
        );

    private string[]? ColumnIds(string[] above, string[] beside, List<GridRow> body)
    {
        var named = MatrixLabels.ByName(above, beside)?.Select(row => beside[row]).ToArray();
        var counted = body.Count > 2 && MatrixLabels.OnlyCount(above, beside) ? beside : null;
        if (named is null || counted is null || named.SequenceEqual(counted))
        {
            return named ?? counted;
        }

        // Beside the ids 1 to N in another order, m1 is either the first unit or unit 1. The wrong reading seldom has a zero diagonal.
        return Array.FindAll([named, counted], columns => CouldBeMatrix(body, 1, (beside, columns, false))) is [var only]
            ? only
            : throw Say.BadInput(
                $"In {name}, column '{above[0]}' could be that of the first row, which is unit '{beside[0]}', or that of unit '{named[0]}'. Label the columns with the ids alone."
            );
    }
}
