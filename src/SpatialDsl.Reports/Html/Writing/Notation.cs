using System.Text.RegularExpressions;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;

namespace SpatialDsl.Reports.Html.Writing;

/// <summary>Typesets a model. It uses plain HTML, as MathML needs a font that the reader may lack.</summary>
internal static class Notation
{
    public static Markup EquationsOf(Model model)
    {
        // The user's names may hold any character, so they are matched whole, longest first.
        static string AnyOf(IEnumerable<string> names) =>
            string.Join('|', names.OrderByDescending(name => name.Length).Select(Regex.Escape));
        var subscripts = AnyOf([.. model.GroupEffects.Select(effect => effect.Group!), "mu", "t", "e", "{t−1}"]);
        var weights = AnyOf([.. model.WeightsNames, "I"]);
        var token = new Regex(
            $@"(?<words>(?: is fixed)?, one [a-z ]+$)|(?<inverse>⁻¹)|(?<symbol>(?:{weights})(?=[ )])|\p{{L}})(?:(?<square>²)?_(?<sub>{subscripts})|(?<sub>[0-9]+))?|.",
            RegexOptions.Singleline
        );
        var lines = Equations.Of(model).Select(line => Markup.Of($"<p>{token.Matches(line).Select(Typeset)}</p>\n"));
        return Markup.Of($"<div class='equations math'>\n{lines}</div>\n");
    }

    public static Markup Symbol(Parameter parameter) =>
        Markup.Of($"<span class='math'>{Letter(parameter.Label.Letter, parameter.Label.Subscript, parameter.IsVariance)}</span>");

    private static Markup Typeset(Match token) =>
        token.Groups["words"].Success ? Markup.Of($"<span class='words'>{token.Value}</span>")
        : token.Groups["inverse"].Success ? new("<sup>−1</sup>")
        : token.Groups["symbol"].Success
            ? Letter(token.Groups["symbol"].Value, token.Groups["sub"].Value, token.Groups["square"].Success)
        : Markup.Text(token.Value == "~" ? "∼" : token.Value);

    private static Markup Letter(string letter, string subscript = "", bool squared = false)
    {
        var below = subscript switch
        {
            "" => Markup.None,
            "{t−1}" => new("<sub><i>t</i>−1</sub>"),
            "mu" => new("<sub><i>μ</i></sub>"),
            "t" or "e" => Markup.Of($"<sub><i>{subscript}</i></sub>"),
            _ => Markup.Of($"<sub>{subscript}</sub>"),
        };
        return Markup.Of($"<i>{letter}</i>{new Markup(squared ? "<sup class='over'>2</sup>" : "")}{below}");
    }
}
