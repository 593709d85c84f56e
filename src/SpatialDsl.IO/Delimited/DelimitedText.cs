namespace SpatialDsl.IO.Delimited;

/// <summary>A file's text with its delimiter known and its quotes checked. Skipped lines are blank, so that lines keep their numbers.</summary>
internal sealed record DelimitedText(string Name, string Text, char Delimiter)
{
    public static DelimitedText From(string text, string name, TableOptions options, bool mayHaveSpaces = false)
    {
        Check(options);

        // Excel declares a delimiter in a first line of its own.
        char? declared = text is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var c, '\n', ..] && Delimiters.IsAllowed(c) ? c : null;
        text = BlankOut(text, Math.Max(options.SkipRows ?? 0, declared is null ? 0 : 1));
        var delimiter =
            options.Delimiter ?? declared ?? (mayHaveSpaces && Spaces.Split(text, name) ? ' ' : Delimiters.Detect(text));
        text = mayHaveSpaces && delimiter == ' ' ? Spaces.Tidy(text) : text;
        return new(name, Quotes.Tidy(text, delimiter, name), delimiter);
    }

    private static void Check(TableOptions options)
    {
        if (options.Delimiter is { } delimiter && !Delimiters.IsAllowed(delimiter))
        {
            throw Say.BadInput(
                $"'{delimiter}' cannot be the delimiter. Use a comma, a semicolon, a tab or another ASCII punctuation mark."
            );
        }

        if (options.DecimalMark is not (null or '.' or ','))
        {
            throw Say.BadInput($"'{options.DecimalMark}' cannot be the decimal mark. Use a point or a comma.");
        }

        if (options.SkipRows < 0)
        {
            throw Say.BadInput($"Cannot skip {options.SkipRows} rows. Give the number of lines above the header.");
        }
    }

    private static string BlankOut(string text, int lines)
    {
        var (start, blanked) = (0, 0);
        for (; blanked < lines && start < text.Length; blanked++)
        {
            start = text.IndexOf('\n', start) is >= 0 and var end ? end + 1 : text.Length;
        }

        return blanked == 0 ? text : string.Concat(new string('\n', blanked), text.AsSpan(start));
    }
}
