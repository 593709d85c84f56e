using SpatialDsl.Spatial;

namespace SpatialDsl.IO.Neighbours;

/// <summary>Reads a square Matrix Market matrix: coordinates or a full array, general or symmetric.</summary>
internal sealed class MatrixMarketReader
{
    public const string Banner = "%%MatrixMarket";

    /// <summary>The format has no ids. Our own files keep them in comments that begin so, one for each row.</summary>
    public const string IdComment = "%id ";

    private const int BytesPerUnit = 300;

    private readonly WordLines lines;
    private readonly LinkList links;
    private readonly string[] ids;
    private readonly bool isSymmetric;

    private MatrixMarketReader(WordLines lines, LinkList links, string[] ids, bool isSymmetric) =>
        (this.lines, this.links, this.ids, this.isSymmetric) = (lines, links, ids, isSymmetric);

    public static LinkList Read(string text, string name)
    {
        var (body, banner, ownIds) = SplitComments(text);
        if (
            banner
            is not [
                "%%matrixmarket",
                "matrix",
                "coordinate"
                or "array",
                "real"
                or "double"
                or "integer"
                or "unsigned-integer"
                or "pattern",
                "general"
                or "symmetric",
            ]
        )
        {
            throw Say.BadInput(
                $"{name}, line 1: expected '{Banner} matrix coordinate real general', or that with array, integer, pattern or symmetric. Check that this is a matrix of weights."
            );
        }

        var (lines, isArray, isSymmetric) = (new WordLines(body, name), banner[2] == "array", banner[4] == "symmetric");
        var (size, entries) = ReadSize(lines, isArray, isSymmetric, body.Length);
        if (ownIds.Count > 0 && ownIds.Count != size)
        {
            throw lines.Fault(
                $"the matrix has {Say.Count(size, "row")}, but the comments above it give {Say.Count(ownIds.Count, "id")}. Save the file again."
            );
        }

        MemoryBudget.Require((double)size * BytesPerUnit, $"Reading {name}", "Check its header.");
        string[] ids = ownIds.Count > 0 ? [.. ownIds] : [.. Enumerable.Range(1, size).Select(LinkList.Number)];
        var links = new LinkList(name) { LacksIds = ownIds.Count == 0, Key = "id" };
        Array.ForEach(ids, links.AddUnit);
        new MatrixMarketReader(lines, links, ids, isSymmetric).ReadEntries(entries, isArray, isPattern: banner[3] == "pattern");
        return links;
    }

    /// <summary>Comments are blanked, not removed, so that lines keep their numbers.</summary>
    private static (string Body, string[] Banner, List<string> Ids) SplitComments(string text)
    {
        var (start, blanked, banner, ids) = (0, 0, (string[]?)null, new List<string>());
        for (; start < text.Length; blanked++)
        {
            var end = text.IndexOf('\n', start) is >= 0 and var at ? at + 1 : text.Length;
            var line = text[start..end].Trim();
            if (line is [not '%', ..])
            {
                break;
            }

            banner ??=
                line.Length == 0 ? null : line.ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            ids.AddRange(line.StartsWith(IdComment, StringComparison.Ordinal) ? [line[IdComment.Length..].Trim()] : []);
            start = end;
        }

        return (string.Concat(new string('\n', blanked), text.AsSpan(start)), banner ?? [], ids);
    }

    private static (int Size, long Entries) ReadSize(WordLines lines, bool isArray, bool isSymmetric, int room)
    {
        var counts = Array.ConvertAll(lines.Next() ?? [], WordLines.Count);
        if (counts.Length != (isArray ? 2 : 3) || counts is not [> 0 and { } size, { } columns, ..] || counts[^1] is not { } last)
        {
            throw lines.Fault(
                $"expected the matrix's size, as in '{(isArray ? "49 49" : "49 49 232")}'. If the file is cut short, save it again."
            );
        }

        if (size != columns || size > LinkLimits.MostUnits)
        {
            throw lines.Fault(
                $"the matrix is {size:N0} by {columns:N0}. Weights are square, with at most {LinkLimits.MostUnits:N0} units."
            );
        }

        var entries =
            !isArray ? last
            : isSymmetric ? size * (size + 1) / 2
            : size * size;
        return entries <= room / 2
            ? ((int)size, entries)
            : throw lines.Fault(
                $"the header promises {entries:N0} entries, more than the file has room for. Correct the header, or save the file again if it is cut short."
            );
    }

    private void ReadEntries(long count, bool isArray, bool isPattern)
    {
        var (row, column) = (0, 0);
        for (var read = 0L; read < count; read++)
        {
            switch (
                lines.Next()
                ?? throw lines.Fault(
                    $"the file ends after {read:N0} of its {count:N0} entries. It may be cut short: save it again."
                )
            )
            {
                case [var value] when isArray:
                    Add(row, column, lines.Value(value));
                    (row, column) = row + 1 < ids.Length ? (row + 1, column) : (isSymmetric ? column + 1 : 0, column + 1);
                    break;
                case [var i, var j] when !isArray && isPattern:
                    Add(Index(i), Index(j), 1);
                    break;
                case [var i, var j, var value] when !isArray && !isPattern:
                    Add(Index(i), Index(j), lines.Value(value));
                    break;
                default:
                    throw lines.Fault(
                        $"expected {(isArray ? "one number" : isPattern ? "a row and a column" : "a row, a column and a number")}. Correct the line."
                    );
            }
        }

        if (lines.Next() is not null)
        {
            throw lines.Fault(
                $"the header promises {count:N0} entries, and more follow. Correct the header, or remove the rest."
            );
        }
    }

    private int Index(string word) =>
        WordLines.Count(word) is { } number && number >= 1 && number <= ids.Length
            ? (int)number - 1
            : throw lines.Fault($"'{word}' is not a row or column of the matrix. They run from 1 to {ids.Length}.");

    private void Add(int row, int column, double value)
    {
        if (value != 0)
        {
            links.Add(ids[row], ids[column], value, lines.Number);
        }

        if (value != 0 && isSymmetric && row != column)
        {
            links.Add(ids[column], ids[row], value, lines.Number);
        }
    }
}
