using System.Text;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Delimited;

/// <summary>Prepares quoted cells for a strict parser, which neither allows spaces around them nor says where one began.</summary>
internal static class Quotes
{
    /// <summary>Removes the spaces around quoted cells, and refuses a quote that does not close at the end of a cell.</summary>
    public static string Tidy(string text, char delimiter, string name)
    {
        StringBuilder? tidy = null;
        var copied = 0;
        for (var open = text.IndexOf('"'); open >= 0;)
        {
            var (start, end) = (SkipSpaces(open - 1, -1) + 1, open + 1);

            // Inside a cell, a quote is an ordinary character.
            if (IsEdge(start - 1))
            {
                var close = Closing(text, open);
                end = SkipSpaces(close + 1, 1);
                if (close < 0 || !IsEdge(end))
                {
                    throw Say.BadInput(
                        $"{name}, line {TextFile.LineAt(text, open)}: a quote opens a cell, and is not closed at the cell's end. Close it, or remove it. Inside quotes, write a quote twice."
                    );
                }

                if (start < open || end > close + 1)
                {
                    (tidy ??= new(text.Length)).Append(text, copied, start - copied).Append(text, open, close + 1 - open);
                    copied = end;
                }
            }

            open = text.IndexOf('"', end);
        }

        return tidy?.Append(text, copied, text.Length - copied).ToString() ?? text;

        bool IsEdge(int at) => at < 0 || at >= text.Length || text[at] == delimiter || text[at] == '\n';

        int SkipSpaces(int at, int step)
        {
            while (!IsEdge(at) && char.IsWhiteSpace(text[at]))
            {
                at += step;
            }

            return at;
        }
    }

    private static int Closing(string text, int open)
    {
        var at = text.IndexOf('"', open + 1);
        while (at >= 0 && at + 1 < text.Length && text[at + 1] == '"')
        {
            at = text.IndexOf('"', at + 2);
        }

        return at;
    }
}
