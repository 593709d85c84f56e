using SpatialDsl.Data;
using SpatialDsl.Spatial;

namespace SpatialDsl.IO.Neighbours;

/// <summary>Relates the labels above a matrix to the ids beside it. Programs rewrite the names of columns, and seldom cells.</summary>
internal static class MatrixLabels
{
    /// <summary>What comes before the numbers in labels such as m1 to mN, or 0 to N − 1. Null for any other labels.</summary>
    public static string? StemOfSeries(string[] labels) =>
        labels.Length > 1
        && Stem(labels[0]) is var stem
        && labels.All(label => label.StartsWith(stem, StringComparison.Ordinal))
        && RowNumbers.Are(labels.Select(label => label[stem.Length..]))
            ? stem
            : null;

    public static string Stem(string label) => label.TrimEnd("0123456789".ToCharArray());

    /// <summary>The row of each column, if the labels name the rows' ids: as they are, respelled, or after a prefix.</summary>
    public static int[]? ByName(string[] above, string[] beside)
    {
        var (index, byOutline) = (new IdIndex(beside), beside.Index().ToLookup(id => Outline(id.Item), id => id.Index));
        int Find(string label) =>
            index.Find(label) is >= 0 and var at ? at
            : byOutline[Outline(label)].ToList() is [var only] ? only
            : -1;

        // R puts an X before those ids that begin with a digit.
        int Place(string label, int column) =>
            index.Find(label) < 0 && IsMended(label, beside[column]) ? column
            : Find(label) is >= 0 and var at ? at
            : label is ['X', .. var rest] ? Find(rest)
            : -1;
        var shared = above.Min(label => label.AsSpan().CommonPrefixLength(above[0]));
        return Enumerable
            .Range(0, shared + 1)
            .Select(prefix => prefix == 0 ? [.. above.Select(Place)] : Array.ConvertAll(above, label => Find(label[prefix..])))
            .FirstOrDefault(places => !places.Contains(-1) && places.Distinct().Count() == above.Length);
    }

    /// <summary>Whether the labels only count the columns, as m1 to mN do beside ids of another kind.</summary>
    public static bool OnlyCount(string[] above, IEnumerable<string> ids) =>
        StemOfSeries(above) is not null && !above.Select(Outline).ToHashSet().Overlaps(ids.Select(Outline));

    /// <summary>Whether a label is an id with other letters, as in another case, and not just with other marks between them.</summary>
    public static bool IsRespelled(string label, string id) =>
        (Outline(label) == Outline(id) || new IdIndex([id]).Find(label) == 0)
        && !label.Where(char.IsLetter).SequenceEqual(id.Where(char.IsLetter));

    /// <summary>Without case or leading zeros, and with one sign for all that a name may not hold.</summary>
    private static string Outline(string label) =>
        string.Concat(UnitIds.Key(label).ToString().Select(c => char.IsLetterOrDigit(c) ? char.ToUpperInvariant(c) : '.'));

    /// <summary>R mends names into X1001 and New.York.</summary>
    private static bool IsMended(string label, string id) =>
        string.Concat(id.Select(c => char.IsLetterOrDigit(c) || c == '_' ? c : '.')) is var mended
        && (label == mended || label == "X" + mended);
}
