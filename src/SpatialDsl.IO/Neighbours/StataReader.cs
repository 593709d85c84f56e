namespace SpatialDsl.IO.Neighbours;

/// <summary>Reads Stata's text: N, then a line for each unit with its id and either its neighbours' ids or its N weights.</summary>
internal static class StataReader
{
    /// <summary>
    /// Whether the header is "N lower upper", with the bands of the matrix. That could be a link too, but then every line
    /// would have three words.
    /// </summary>
    public static bool IsBanded(string text, string name)
    {
        var lines = new WordLines(text, name);
        return Array.ConvertAll(lines.Next()!, WordLines.Count) is [{ } count, { } lower, { } upper]
            && Math.Max(lower, upper) < count
            && lines.Rest().Select(words => (Id: words[0], words.Length)).ToList() is var rows
            && rows.Count == count
            && rows.DistinctBy(row => row.Id).Count() == count
            && rows.Exists(row => row.Length != 3);
    }

    /// <summary>Whether N rows of N numbers follow the header, and are not N units that all list each other.</summary>
    public static bool LacksIds(string text, string name)
    {
        var lines = new WordLines(text, name);
        var (count, firstWords, allWords) = (WordLines.Count(lines.Next()![0]), new List<string>(), new HashSet<string>());
        var eachListsAll = true;
        foreach (var words in lines.Rest())
        {
            // Three links with their values have that shape too, but not a zero diagonal.
            if (
                words.Length != count
                || firstWords.Count == count
                || !words.All(word => WordLines.IsValue(word, out _))
                || (count <= 3 && lines.Value(words[firstWords.Count]) != 0)
            )
            {
                return false;
            }

            firstWords.Add(words[0]);
            eachListsAll = eachListsAll && words.Distinct().Count() == count;
            allWords.UnionWith(eachListsAll ? words : []);
        }

        return firstWords.Count == count && !(eachListsAll && allWords.Count == count && allWords.SetEquals(firstWords));
    }

    /// <summary>What <c>spmat export</c> writes with its option <c>noid</c>.</summary>
    public static LinkList ReadWithoutIds(string text, string name)
    {
        var (lines, links) = (new WordLines(text, name), new LinkList(name) { LacksIds = true });
        lines.Next();
        foreach (var (i, words) in lines.Rest().Index())
        {
            links.AddUnit(LinkList.Number(i + 1));
            for (var j = 0; j < words.Length; j++)
            {
                if (lines.Value(words[j]) is not 0 and var value)
                {
                    links.Add(LinkList.Number(i + 1), LinkList.Number(j + 1), value, lines.Number);
                }
            }
        }

        return links;
    }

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
