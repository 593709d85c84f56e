namespace SpatialDsl.IO.Neighbours;

/// <summary>Reads Stata's text: N, then a line for each unit with its id and either its neighbours' ids or its N weights.</summary>
internal static class StataReader
{
    public static LinkList Read(string text, string name)
    {
        var lines = new WordLines(text, name);
        var count = WordLines.Count(lines.Next()![0])!.Value;
        var (ids, links) = (new List<string>(), new LinkList(name));
        var cells = new List<(int Row, int Column, double Value, int Line)>();
        bool? isFull = null;
        while (lines.Next() is { } words)
        {
            // A unit has at most N − 1 neighbours, so N further words can only be weights.
            isFull ??= words.Length == count + 1;
            if (isFull.Value && words.Length != count + 1)
            {
                throw lines.Fault(
                    $"unit '{words[0]}' has {Say.Count(words.Length - 1, "weight")}, and should have {count:N0}. Complete the row, or save the file again."
                );
            }

            for (var j = 1; j < words.Length; j++)
            {
                if (!isFull.Value)
                {
                    links.Add(words[0], words[j], 1, lines.Number);
                }
                else if (lines.Value(words[j]) is not 0 and var value)
                {
                    cells.Add((ids.Count, j - 1, value, lines.Number));
                }
            }

            ids.Add(words[0]);
        }

        if (ids.Count != count)
        {
            throw lines.Fault(
                $"the header promises {Say.Count(count, "unit")}, and the file has {Say.Count(ids.Count, "row")}. Correct the header, or save the file again if it is cut short."
            );
        }

        ids.ForEach(links.AddUnit);
        cells.ForEach(cell => links.Add(ids[cell.Row], ids[cell.Column], cell.Value, cell.Line));
        return links;
    }
}
