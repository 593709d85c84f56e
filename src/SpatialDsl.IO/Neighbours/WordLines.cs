using System.Globalization;

namespace SpatialDsl.IO.Neighbours;

/// <summary>Steps through the lines of a text that are not blank, split at white space. Quotes keep a word together.</summary>
internal sealed class WordLines(string text, string name)
{
    private int position;

    /// <summary>The line last read, counting from 1.</summary>
    public int Number { get; private set; }

    public static long? Count(string word) =>
        long.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : null;

    public static bool IsValue(string word, out double value) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    public double Value(string word) =>
        IsValue(word, out var value)
            ? value
            : throw Fault($"'{word}' is not a number. Write it with a decimal point, as in 0.25.");

    /// <summary>The words of the next line, or null at the end.</summary>
    public string[]? Next()
    {
        while (position < text.Length)
        {
            var end = text.IndexOf('\n', position) is >= 0 and var at ? at : text.Length;
            var line = text.AsSpan(position, end - position).Trim();
            (position, Number) = (end + 1, Number + 1);
            if (!line.IsEmpty)
            {
                return Split(line);
            }
        }

        return null;
    }

    /// <summary>The words of each line that is left.</summary>
    public IEnumerable<string[]> Rest()
    {
        while (Next() is { } words)
        {
            yield return words;
        }
    }

    public InputException Fault(FormattableString message) =>
        Say.BadInput($"{name}, line {Math.Max(1, Number)}: {Say.Text(message)}");

    private string[] Split(ReadOnlySpan<char> line)
    {
        var words = new List<string>();
        while (!line.IsEmpty)
        {
            var end = 1;
            if (line[0] == '"')
            {
                end = line[1..].IndexOf('"') is >= 0 and var length
                    ? length + 2
                    : throw Fault($"a quote is not closed. Close it, or remove it.");
                words.Add(line[1..(end - 1)].ToString());
            }
            else
            {
                while (end < line.Length && !char.IsWhiteSpace(line[end]))
                {
                    end++;
                }

                words.Add(line[..end].ToString());
            }

            line = line[end..].TrimStart();
        }

        return [.. words];
    }
}
