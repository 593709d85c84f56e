using SpatialDsl.Language.Diagnostics;

namespace SpatialDsl.Language.Syntax;

/// <summary>Explains why the grammar stopped, from the characters on either side of that place.</summary>
internal static class SyntaxErrors
{
    private const string Forms = "Write a statement such as 'u = RE + IID', or a formula such as 'y ~ x'.";

    public static void Report(string text, Extent statement, int position, Reporter reporter)
    {
        var last = position - 1;
        while (last >= statement.Start && Characters.IsBlank(text[last]))
        {
            last--;
        }

        char? previous = last >= statement.Start ? text[last] : null;
        var (extent, message) = (position < statement.End, WantsOperand(previous)) switch
        {
            (true, _) => (Word(text, position), Unexpected(previous, text[position])),
            (false, true) => (Extent.At(last), $"Nothing follows '{previous}'. Finish the statement on the same line."),
            (false, false) => (new Extent(statement.Start, last + 1), $"This has neither '=' nor '~'. {Forms}"),
        };
        reporter.Report(DiagnosticKinds.Syntax, extent, message);
    }

    private static string Unexpected(char? previous, char found) =>
        found switch
        {
            '"' or '\'' or '\u2018' or '\u201C' =>
                "Names take no quotation marks. Put a column with spaces or symbols in backticks.",
            '\u2212' or '\u2013' or '\u2014' => $"'{found}' is not the ASCII minus sign. Write '-'.",
            '|' =>
                "A formula has '|' only once, before its instruments. Put effects in the disturbance, as in 'u = FE + IID' or 'u = RE(by: region)'.",
            '<' or '>' or '!' or '&' =>
                $"'{found}' is not an operator. Define a name with '=', and make a comparison a column of the data.",
            '[' or ']' or '{' or '}' =>
                $"'{found}' is not a bracket of the language. Write parentheses, or put the column in backticks.",
            '*' when previous == '*' => "'**' is not an operator. Write a power with '^'.",
            '/' when previous is null or '/' => "A comment does not start with '/'. Write '#'.",
            '~' when previous is null => "The formula has no response. Write it before the '~', as in 'y ~ x'.",
            _ when !StartsOperand(found) && !IsPunctuation(found) =>
                $"{Describe(found)} is not part of the language. Remove it, or put the column that has it in backticks.",
            _ when previous is null => $"A statement cannot start with '{found}'. {Forms}",
            _ when WantsOperand(previous) =>
                $"'{found}' cannot follow '{previous}'. Write a name or a number between them, or remove one.",
            '=' or '~' =>
                $"'{found}' is out of place. Separate statements with ';' or a new line, and write a group as 'by: column'.",
            ',' => "A comma only separates the arguments of a call. Join terms with '+', and write decimals with a point.",
            _ => "An operator is missing before this. Add one, such as '+', or put a column with an unusual name in backticks.",
        };

    private static bool WantsOperand(char? previous) => previous is { } c && c != ')' && IsPunctuation(c);

    private static bool IsPunctuation(char c) => Characters.IsOperator(c) || c is '=' or '~' or '|' or ',' or '(' or ')';

    private static bool StartsOperand(char c) => Characters.StartsName(c) || Characters.IsDigit(c) || c == '`';

    private static string Describe(char c) => Characters.IsInvisible(c) ? $"The character U+{(int)c:X4}" : $"'{c}'";

    private static Extent Word(string text, int start)
    {
        var end = start;
        while (end < text.Length && Characters.ContinuesName(text[end]))
        {
            end++;
        }

        return new(start, Math.Max(end, start + 1));
    }
}
