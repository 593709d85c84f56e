using SpatialDsl.Language.Diagnostics;

namespace SpatialDsl.Language.Syntax;

/// <summary>Checks a statement's pairs and limits in one flat pass, before anything recurses over it.</summary>
internal static class ShapeCheck
{
    public static bool Passes(string text, Extent statement, Reporter reporter)
    {
        var opened = new int[Limits.Nesting];
        var (depth, operators) = (0, 0);
        for (var i = statement.Start; i < statement.End; i++)
        {
            switch (text[i])
            {
                case '`':
                    var partner = text.IndexOf('`', i + 1, statement.End - i - 1);
                    if (partner < 0)
                    {
                        return Fail(
                            DiagnosticKinds.Unclosed,
                            i,
                            "This backtick is never closed. Add another after the column's name."
                        );
                    }

                    if (partner == i + 1)
                    {
                        return Fail(DiagnosticKinds.Syntax, i, "The backticks are empty. Write a column's name between them.");
                    }

                    i = partner;
                    break;
                case '(' when depth == Limits.Nesting:
                    return Fail(
                        DiagnosticKinds.LimitExceeded,
                        i,
                        $"Parentheses are nested more than {Limits.Nesting} deep. Compute part of this as a column of the data."
                    );
                case '(':
                    opened[depth++] = i;
                    break;
                case ')' when depth == 0:
                    return Fail(
                        DiagnosticKinds.Unclosed,
                        i,
                        "This ')' closes nothing. Remove it, or add the '(' on the same line."
                    );
                case ')':
                    depth--;
                    break;
                case '+' or '-' or '~' or '=' or '|' when depth == 0:
                    operators = 0;
                    break;
                case var c when Characters.IsOperator(c) && ++operators > Limits.Operators:
                    return Fail(
                        DiagnosticKinds.LimitExceeded,
                        i,
                        $"One term has more than {Limits.Operators} operators. Compute part of it as a column of the data."
                    );
            }
        }

        return depth == 0
            || Fail(DiagnosticKinds.Unclosed, opened[depth - 1], "This '(' is never closed. Add a ')' on the same line.");

        bool Fail(DiagnosticKind kind, int index, string message)
        {
            reporter.Report(kind, Extent.At(index), message);
            return false;
        }
    }
}
