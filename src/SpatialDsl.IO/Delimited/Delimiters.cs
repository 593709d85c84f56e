namespace SpatialDsl.IO.Delimited;

/// <summary>Finds the character between cells.</summary>
internal static class Delimiters
{
    private const int SampledLines = 100;

    // The comma is last, so that it loses a tie: it also occurs in names and numbers.
    private const string Candidates = "\t;|,";

    public static bool IsAllowed(char c) =>
        c is '\t' or (>= ' ' and <= '~' and not ('"' or '.' or '-')) && !char.IsAsciiLetterOrDigit(c);

    public static string Describe(char c) => c == '\t' ? "a tab" : c == ' ' ? "a space" : $"'{c}'";

    /// <summary>The candidate that splits the most lines into one same number of cells.</summary>
    public static char Detect(string text)
    {
        var (best, mostLines) = (',', 0);
        foreach (var candidate in Candidates)
        {
            var lines = EvenLines(text, candidate);
            if (lines > mostLines)
            {
                (best, mostLines) = (candidate, lines);
            }
        }

        return best;
    }

    private static int EvenLines(ReadOnlySpan<char> text, char delimiter)
    {
        var linesByCount = new Dictionary<int, int>();
        var (sampled, most) = (0, 0);
        foreach (var range in text.Split('\n'))
        {
            var line = text[range];
            if (!line.IsWhiteSpace() && ++sampled > SampledLines)
            {
                break;
            }

            if (!line.IsWhiteSpace() && CountUnquoted(line, delimiter) is > 0 and var count)
            {
                most = Math.Max(most, linesByCount[count] = linesByCount.GetValueOrDefault(count) + 1);
            }
        }

        return most;
    }

    private static int CountUnquoted(ReadOnlySpan<char> line, char delimiter)
    {
        var (count, quoted) = (0, false);
        foreach (var c in line)
        {
            quoted ^= c == '"';
            count += c == delimiter && !quoted ? 1 : 0;
        }

        return count;
    }
}
