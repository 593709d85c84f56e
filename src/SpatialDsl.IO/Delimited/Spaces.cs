using System.Text.RegularExpressions;

namespace SpatialDsl.IO.Delimited;

/// <summary>Tables whose cells are split at spaces, as R's write.table writes them, or aligned with several.</summary>
internal static partial class Spaces
{
    private const int SampledLines = 100;
    private const double LeastEvenShare = 0.8;

    /// <summary>Whether the lines split into as many words as the first does, or one more for a row's name, and some are numbers.</summary>
    public static bool Split(string text, string name)
    {
        if (
            Sample(text) is not [var first, var second, ..] lines
            || second.Contains('\t')
            || Quoted().Replace(first, "").AsSpan().ContainsAny("\t;|,")
        )
        {
            return false;
        }

        // In a CSV file, two words may be the names of a single column.
        var (names, rows) = (Words(first).Length, lines[1..].ConvertAll(Words));
        var (width, even) = rows.CountBy(words => words.Length).MaxBy(each => each.Value);
        return names >= (name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) ? 3 : 2)
            && width - names is 0 or 1
            && even >= LeastEvenShare * rows.Count
            && !rows[0].Any(word => word is [.., ',' or ';' or '|'])
            && rows.Exists(words => words.Any(NumberText.IsNumber));
    }

    /// <summary>With single spaces between the cells. Where each space already ends a cell, two of them enclose an empty one.</summary>
    public static string Tidy(string text) =>
        Sample(text).Select(line => Quoted().Replace(line, "x").Count(' ')).Distinct().Count() == 1
        && !Sample(text)[0].Contains("  ")
            ? text
            : Gap().Replace(text, gap => gap.Value is ['"', ..] ? gap.Value : gap.Groups["inner"].Success ? " " : "");

    private static List<string> Sample(string text)
    {
        using var reader = new StringReader(text);
        var lines = new List<string>();
        while (lines.Count < SampledLines && reader.ReadLine() is { } line)
        {
            lines.AddRange(string.IsNullOrWhiteSpace(line) ? [] : [line]);
        }

        return lines;
    }

    private static string[] Words(string line) => [.. Word().Matches(line).Select(match => match.Value)];

    [GeneratedRegex("(?:\"[^\"]*\")+|[^ ]+")]
    private static partial Regex Word();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    [GeneratedRegex("(?<![^ \n])(?:\"[^\"]*\")+|^ +|(?> +)$|(?<inner> {2,})", RegexOptions.Multiline)]
    private static partial Regex Gap();
}
