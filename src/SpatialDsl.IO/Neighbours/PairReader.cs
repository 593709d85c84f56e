using SpatialDsl.Spatial;

namespace SpatialDsl.IO.Neighbours;

/// <summary>Reads the formats with a line "from to value" for each link: GeoDa's GWT, and ArcGIS text.</summary>
internal static class PairReader
{
    /// <summary>The layer in the header of our own GWT files, whose third column is known to hold weights.</summary>
    public const string OwnLayer = "spatialdsl-weights";

    /// <summary>The header is "N", or a flag and then "N layer key".</summary>
    public static LinkList ReadGwt(string text, string name, bool isKernel = false)
    {
        var lines = new WordLines(text, name);
        var header = lines.Next();
        var count = header switch
        {
            [var alone] => WordLines.Count(alone),
            [_, _, var third] when WordLines.IsValue(third, out _) => null,
            ["0" or "1", var second, ..] => WordLines.Count(second),
            _ => null,
        };
        return count is null or 0
                ? throw lines.Fault(
                    $"a GWT file begins with its number of units, as in '49' or '0 49 layer id'. Check that this is one."
                )
            : count > LinkLimits.MostUnits
                ? throw lines.Fault(
                    $"the header promises {count:N0} units, past the limit of {LinkLimits.MostUnits:N0}. Correct the header."
                )
            : ReadPairs(
                lines,
                new(name)
                {
                    Promised = count,
                    Key = header is [_, _, _, .., var key] ? key : null,
                    MayHoldDistances = header is not [_, _, OwnLayer, ..],
                    IsKernel = isKernel,
                }
            );
    }

    /// <summary>ArcGIS puts the name of the id field above the links.</summary>
    public static LinkList ReadArcGis(string text, string name)
    {
        var lines = new WordLines(text, name);
        return ReadPairs(lines, new(name) { Key = lines.Next()![0] });
    }

    private static LinkList ReadPairs(WordLines lines, LinkList links)
    {
        while (lines.Next() is { } words)
        {
            if (words is not [var from, var to, var value])
            {
                throw lines.Fault(
                    $"expected two ids and a number, as in 'AL GA 1'. An id with spaces needs quotes. If the file is cut short, save it again."
                );
            }

            links.Add(from, to, lines.Value(value), lines.Number);
        }

        return links;
    }
}
