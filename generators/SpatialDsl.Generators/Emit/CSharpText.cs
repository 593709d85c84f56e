using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace SpatialDsl.Generators.Emit;

/// <summary>Puts users' text into C# so that it stays text.</summary>
internal static class CSharpText
{
    public static string Literal(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    public static string Number(int value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>One line of XML documentation: no markup, and nothing that C# or XML would read as a line end.</summary>
    public static string Doc(string text) =>
        string.Concat(
                text.Select(
                    (c, i) =>
                        c switch
                        {
                            '&' => "&amp;",
                            '<' => "&lt;",
                            '>' => "&gt;",
                            '\u2028' or '\u2029' or '\uFFFE' or '\uFFFF' => " ",
                            _ when char.IsSurrogate(c)
                                    && !char.IsSurrogatePair(text, i)
                                    && (i == 0 || !char.IsSurrogatePair(text, i - 1)) => " ",
                            _ => char.IsControl(c) ? " " : c.ToString(),
                        }
                )
            )
            .TrimEnd();

    public static string Identifier(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    public static string Namespace(string name) =>
        string.Join(
            ".",
            name.Split(['.'], StringSplitOptions.RemoveEmptyEntries)
                .Select(part =>
                {
                    var letters = string.Concat(part.Select(c => SyntaxFacts.IsIdentifierPartCharacter(c) ? c : '_'));
                    return Identifier(SyntaxFacts.IsIdentifierStartCharacter(letters[0]) ? letters : "_" + letters);
                })
        );

    /// <summary>sigma2_mu becomes Sigma2Mu.</summary>
    public static string PascalCase(string name) =>
        string.Concat(
            name.Select(
                (c, i) =>
                    !char.IsLetterOrDigit(c) ? ""
                    : i == 0 || !char.IsLetterOrDigit(name[i - 1]) ? char.ToUpperInvariant(c).ToString()
                    : c.ToString()
            )
        );

    /// <summary>The name, with as many underscores added as it takes to be new among those taken.</summary>
    public static string Unique(string name, HashSet<string> taken) => taken.Add(name) ? name : Unique(name + "_", taken);
}
