using System.Globalization;

namespace SpatialDsl.Formatting;

/// <summary>Keeps ids, column names and paths from commanding the terminal.</summary>
internal static class Printable
{
    /// <summary>The text with line breaks, escapes and changes of direction spelled out, as in \u001B.</summary>
    public static string Line(string text)
    {
        foreach (var c in text)
        {
            if (IsCommand(c))
            {
                return string.Concat(text.Select(each => IsCommand(each) ? Say.Text($"\\u{(int)each:X4}") : each.ToString()));
            }
        }

        return text;
    }

    /// <summary>The columns that text takes: none for a combining mark, and two for an East Asian character.</summary>
    public static int Width(string text)
    {
        var width = 0;
        foreach (var c in text)
        {
            width +=
                char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format ? 0
                : c is (>= '\u2E80' and <= '\uA4CF') or (>= '\uAC00' and <= '\uD7A3') or (>= '\uFF01' and <= '\uFF60') ? 2
                : 1;
        }

        return width;
    }

    private static bool IsCommand(char c) =>
        char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
