using SpatialDsl.Language.Diagnostics;
using Sprache;

namespace SpatialDsl.Language.Syntax;

/// <summary>Cuts a text into comments and statements, and parses each alone so that one mistake hides no other.</summary>
internal static class DocumentParser
{
    public static Document Parse(string text, Reporter reporter)
    {
        if (text.Length > Limits.Characters)
        {
            reporter.Report(
                DiagnosticKinds.LimitExceeded,
                Extent.At(Limits.Characters),
                $"The text is longer than {Limits.Characters} characters. Shorten it."
            );
            return new([], "");
        }

        var (extents, documentation) = Split(text);
        if (extents.Count > Limits.Statements)
        {
            reporter.Report(
                DiagnosticKinds.LimitExceeded,
                extents[Limits.Statements],
                $"There are more than {Limits.Statements} statements. Write one model, with only the names that it uses."
            );
            return new([], "");
        }

        var statements = new List<Statement>();
        IInput input = new Input(text);
        foreach (var extent in extents)
        {
            if (!ShapeCheck.Passes(text, extent, reporter))
            {
                continue;
            }

            while (input.Position < extent.Start)
            {
                input = input.Advance();
            }

            var result = Grammar.Statement(input);
            if (result.WasSuccessful && result.Remainder.Position == extent.End)
            {
                statements.Add(result.Value);
            }
            else
            {
                SyntaxErrors.Report(text, extent, result.Remainder.Position, reporter);
            }
        }

        return new(statements, documentation);
    }

    private static (List<Extent> Statements, string Documentation) Split(string text)
    {
        var statements = new List<Extent>();
        var leadingComments = new List<string>();
        for (int start = 0, end; start < text.Length; start = end)
        {
            var c = text[start];
            if (c == ';' || Characters.IsBlank(c) || Characters.IsLineBreak(c))
            {
                end = start + 1;
            }
            else if (c == '#')
            {
                end = EndOfLine(text, start);
                if (statements.Count == 0)
                {
                    leadingComments.Add(Characters.Printable(text[start..end]).TrimStart('#').Trim());
                }
            }
            else
            {
                end = EndOfStatement(text, start);
                statements.Add(new(start, end));
            }
        }

        return (statements, string.Join("\n", leadingComments).Trim());
    }

    private static int EndOfLine(string text, int index)
    {
        while (index < text.Length && !Characters.IsLineBreak(text[index]))
        {
            index++;
        }

        return index;
    }

    private static int EndOfStatement(string text, int index)
    {
        var isQuoted = false;
        while (index < text.Length && !Characters.IsLineBreak(text[index]) && (isQuoted || text[index] is not (';' or '#')))
        {
            isQuoted ^= text[index++] == '`';
        }

        return index;
    }
}
