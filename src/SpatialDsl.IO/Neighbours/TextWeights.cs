using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Neighbours;

/// <summary>Tells the format of a text file whose extension, such as .txt or .dat, does not.</summary>
internal static class TextWeights
{
    public static LinkList Read(string text, string name, WeightsOptions options, WarningList warnings)
    {
        if (text.AsSpan().TrimStart().StartsWith(MatrixMarketReader.Banner, StringComparison.OrdinalIgnoreCase))
        {
            return MatrixMarketReader.Read(text, name);
        }

        var start = text.AsSpan().TrimStart();
        if (start[..(start.IndexOf('\n') is >= 0 and var end ? end : start.Length)].ContainsAny(",;"))
        {
            return GridReader.ReadDelimited(text, name, options, warnings);
        }

        var lines = new WordLines(text, name);
        var (first, second) = (lines.Next(), lines.Next());
        return first switch
        {
            null => throw Say.BadInput($"There is nothing to read in {name}. Check that it is the right file."),
            [var alone] when WordLines.Count(alone) is { } count => ReadCounted(text, name, count),
            [_, _, _] when StataReader.IsBanded(text, name) => StataReader.Read(text, name),
            [_] when second is [_, _, _] => PairReader.ReadArcGis(text, name),
            ["0" or "1", var count, var layer, ..] when WordLines.Count(count) > 0 && !WordLines.IsValue(layer, out _) => second
                is [_, _, _]
                ? PairReader.ReadGwt(text, name)
                : GalReader.Read(text, name),
            _ when text.Contains('\t') && text.AsSpan().Count('\t') >= text.AsSpan().Count(' ') => GridReader.ReadDelimited(
                text,
                name,
                options,
                warnings
            ),
            _ => GridReader.Read(Rows(text, name), name, ' ', options, warnings),
        };
    }

    /// <summary>Below a line "N", Stata has one line for each unit, GWT has pairs with a value, and GAL has two lines for most units.</summary>
    private static LinkList ReadCounted(string text, string name, long count)
    {
        if (StataReader.LacksIds(text, name))
        {
            return StataReader.ReadWithoutIds(text, name);
        }

        var lines = new WordLines(text, name);
        var (rows, triples, startsAsGal, firstWords) = (0, 0, false, new HashSet<string>());
        for (lines.Next(); lines.Next() is { } words; rows++)
        {
            startsAsGal |= rows == 0 && words is [_, var second] && WordLines.Count(second) is not null;
            triples += words.Length == 3 ? 1 : 0;
            firstWords.Add(words[0]);
        }

        return rows == count && firstWords.Count == rows ? StataReader.Read(text, name)
            : triples == rows && rows >= count ? PairReader.ReadGwt(text, name)
            : startsAsGal && rows >= count ? GalReader.Read(text, name)
            : StataReader.Read(text, name);
    }

    private static IEnumerable<GridRow> Rows(string text, string name)
    {
        var lines = new WordLines(text, name);
        while (lines.Next() is { } words)
        {
            yield return new(lines.Number, words);
        }
    }
}
