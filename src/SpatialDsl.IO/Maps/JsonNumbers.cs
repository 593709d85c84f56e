using System.Text.RegularExpressions;

namespace SpatialDsl.IO.Maps;

/// <summary>JSON has no NaN or Infinity, but Python and GDAL write them.</summary>
internal static partial class JsonNumbers
{
    /// <summary>The text with null in their place, and the position of the first, or −1.</summary>
    public static (string Text, int First) WithoutNonFinite(string json)
    {
        var first = -1;
        string Replace(Match match)
        {
            first = first < 0 && match.ValueSpan[0] != '"' ? match.Index : first;
            return match.ValueSpan[0] == '"' ? match.Value : "null";
        }

        var mayHaveAny = json.Contains("NaN", StringComparison.Ordinal) || json.Contains("Infinity", StringComparison.Ordinal);
        return (mayHaveAny ? TextOrNonFinite().Replace(json, Replace) : json, first);
    }

    // A text that is not closed runs to the end, so that no quote is tried twice.
    [GeneratedRegex("""
        "(?>[^"\\]+|\\[\s\S]?)*(?:"|\z)|-?(?:NaN|Infinity)\b
        """)]
    private static partial Regex TextOrNonFinite();
}
