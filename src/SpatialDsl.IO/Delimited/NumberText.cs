using System.Globalization;

namespace SpatialDsl.IO.Delimited;

/// <summary>Reads one number as people write it.</summary>
internal static class NumberText
{
    private const int Longest = 400;

    public static char OtherMark(char mark) => mark == '.' ? ',' : '.';

    public static bool IsNumber(string text) => TryParse(text, '.', out _) || TryParse(text, ',', out _);

    /// <summary>Thousands may be separated by the other mark, a space or an apostrophe, but only in threes.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, char decimalMark, out double value)
    {
        value = 0;
        if (text.Length > Longest)
        {
            return false;
        }

        Span<char> plain = stackalloc char[text.Length];
        var (length, inWholePart) = (0, true);
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            if (c == OtherMark(decimalMark) || c is ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '\u2019')
            {
                if (!inWholePart || !SeparatesThousands(text, i))
                {
                    return false;
                }

                continue;
            }

            inWholePart &= c != decimalMark && c is not ('e' or 'E');
            plain[length++] =
                c == decimalMark ? '.'
                : c == '\u2212' ? '-'
                : c;
        }

        return double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

    private static bool SeparatesThousands(ReadOnlySpan<char> text, int at)
    {
        var start = text[..at].LastIndexOfAnyExceptInRange('0', '9') + 1;
        var after = text[(at + 1)..].IndexOfAnyExceptInRange('0', '9') is >= 0 and var digits ? digits : text.Length - at - 1;
        var isFirstGroup = start <= 1;
        return after == 3 && at - start is >= 1 and <= 3 && (isFirstGroup ? text[start] != '0' : text[start - 1] == text[at]);
    }
}
