namespace SpatialDsl.IO.Neighbours;

/// <summary>
/// Reads GeoDa's GAL format: a header of "N" or "0 N layer key", then for each unit a line "id count" and a line of
/// that many neighbours. Blank lines mean nothing, so an island's second line may be empty or absent.
/// </summary>
internal static class GalReader
{
    // "a 0" and a line end.
    private const int ShortestUnit = 4;

    public static LinkList Read(string text, string name)
    {
        var lines = new WordLines(text, name);
        var header = lines.Next();
        var claimed = ReadCount(header, lines, text.Length / ShortestUnit);
        var units = new List<Unit>();
        while (lines.Next() is { } words)
        {
            units.Add(
                units.Count < claimed
                    ? ReadUnit(words, lines)
                    : throw lines.Fault(
                        $"the header promises {Say.Count(claimed, "unit")}, and more follow. Correct the header, or remove the rest."
                    )
            );
        }

        if (units.Count < claimed)
        {
            throw lines.Fault(
                $"the file ends after {units.Count:N0} of the {Say.Count(claimed, "unit")} that its header promises. It may be cut short: save it again."
            );
        }

        var links = new LinkList(name) { Key = header is [_, _, _, .., var key] ? key : null };
        foreach (var unit in units)
        {
            links.AddUnit(unit.Id);
            Array.ForEach(unit.Neighbours, neighbour => links.Add(unit.Id, neighbour, 1, unit.Line));
        }

        return links;
    }

    private static long ReadCount(string[]? header, WordLines lines, int room)
    {
        var count = header switch
        {
            [var alone] => WordLines.Count(alone),
            ["0", var second, ..] => WordLines.Count(second),
            _ => null,
        };
        return count is null or 0
                ? throw lines.Fault(
                    $"a GAL file begins with its number of units, as in '49' or '0 49 layer id'. Check that this is one."
                )
            : count > room
                ? throw lines.Fault(
                    $"the header promises {Say.Count(count.Value, "unit")}, more than the file has room for. Correct the header, or save the file again if it is cut short."
                )
            : count.Value;
    }

    private static Unit ReadUnit(string[] words, WordLines lines)
    {
        if (words is not [var id, var second] || WordLines.Count(second) is not { } count)
        {
            throw lines.Fault(
                $"expected a unit's id and its number of neighbours, as in 'AL 4'. Check the unit before it too. An id with spaces needs quotes."
            );
        }

        var neighbours = count == 0 ? [] : lines.Next() ?? [];
        return neighbours.Length == count
            ? new(id, neighbours, lines.Number)
            : throw lines.Fault(
                $"unit '{id}' should have {Say.Count(count, "neighbour")}, but has {neighbours.Length}. Correct the count, or the list on the line below it."
            );
    }

    private sealed record Unit(string Id, string[] Neighbours, int Line);
}
