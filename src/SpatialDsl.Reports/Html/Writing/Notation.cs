using System.Text.RegularExpressions;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;

namespace SpatialDsl.Reports.Html.Writing;

/// <summary>Typesets a model. It uses plain HTML, as MathML needs a font that the reader may lack.</summary>
internal static class Notation
{
    public static Markup EquationsOf(Model model)
    {
        var lines = Equations.Of(model).Select(line => Markup.Of($"<p>{Typeset(line, model)}</p>\n"));
        return Markup.Of($"<div class='equations math'>\n{lines}</div>\n");
    }

    /// <summary>One of the model's equations, or a symbol from one.</summary>
    public static Markup Typeset(string text, Model model)
    {
        // The user's names may hold any character, so they are matched whole, longest first.
        static string AnyOf(IEnumerable<string> names) =>
            string.Join('|', names.OrderByDescending(name => name.Length).Select(Regex.Escape));
        var subscripts = AnyOf([
            .. model.GroupEffects.Select(effect => effect.Group!),
            .. model.Parameters.Where(parameter => parameter.IsVariance).Select(parameter => parameter.Label.Subscript),
            "t",
            "i",
            "j",
        ]);
        string[] tokens =
        [
            "(?<words>(?: is fixed)?, one [a-z0-9 ]+(?:$|, with ))",
            "(?<column>(?<= = 1 / ).+)",
            "(?<inverse>⁻¹)",
            "(?<upright>Δ|diag|cos|sin)",
            $@"(?<symbol>(?:{AnyOf([.. model.WeightsNames, "I"])})(?=[ )])|\p{{L}})(?<star>\*)?"
                + $@"(?:(?<square>²)?_(?:\{{t−(?<lag>[0-9]+)\}}|(?<sub>{subscripts}))(?<square>²)?|(?<sub>[0-9]+))?",
            ".",
        ];
        return Markup.Join(Regex.Matches(text, string.Join('|', tokens), RegexOptions.Singleline).Select(Typeset));
    }

    public static Markup Symbol(Parameter parameter)
    {
        var (letter, subscript, _) = parameter.Label;
        var symbol = Letter(letter.TrimEnd('*'), letter.EndsWith('*'), parameter.IsVariance, Below(subscript));
        return Markup.Of($"<span class='math'>{symbol}</span>");
    }

    private static Markup Typeset(Match token)
    {
        bool Has(string group) => token.Groups[group].Success;
        var below = Has("lag") ? Markup.Of($"<sub><i>t</i>−{token.Groups["lag"].Value}</sub>") : Below(token.Groups["sub"].Value);
        return Has("words") ? Markup.Of($"<span class='words'>{token.Value}</span>")
            : Has("inverse") ? new("<sup>−1</sup>")
            : Has("symbol") ? Letter(token.Groups["symbol"].Value, Has("star"), Has("square"), below)
            : Markup.Text(token.Value == "~" && !Has("column") ? "∼" : token.Value);
    }

    private static Markup Below(string subscript) =>
        subscript switch
        {
            "" => Markup.None,
            "mu" => new("<sub><i>μ</i></sub>"),
            "t" or "e" or "i" or "j" => Markup.Of($"<sub><i>{subscript}</i></sub>"),
            _ => Markup.Of($"<sub>{subscript}</sub>"),
        };

    /// <summary>One mark stands over the subscript. A star that comes with a square takes room of its own.</summary>
    private static Markup Letter(string letter, bool starred, bool squared, Markup below)
    {
        var star =
            !starred ? ""
            : squared || below == Markup.None ? "<sup>∗</sup>"
            : "<sup class='over'>∗</sup>";
        return Markup.Of($"<i>{letter}</i>{new Markup(star + (squared ? "<sup class='over'>2</sup>" : ""))}{below}");
    }
}
