using System.CommandLine;
using System.Globalization;

namespace SpatialDsl.Cli.Options;

/// <summary>An option with one value. It is converted here, so that neither the value nor the complaint depends on the culture.</summary>
internal sealed class TextOption : Option<string>
{
    public TextOption(string name, string placeholder, string description)
        : base(name) => (HelpName, Description) = (placeholder, description);

    public static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;

    public string? Text(ParseResult parsed) =>
        parsed.GetValue(this) is var text && text is ""
            ? throw new InputException($"{Name} is empty. Give {Name} {HelpName}.")
            : text;

    public int? WholeNumber(ParseResult parsed, string wanted = "a whole number from 0 up") =>
        Text(parsed) is not { } text ? null
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value
        : throw Refuse(text, wanted);

    public double? Probability(ParseResult parsed) =>
        Text(parsed) is not { } text ? null
        : ParseNumber(text) is > 0 and < 1 and var value ? value
        : throw Refuse(
            text,
            "a probability between 0 and 1, such as 0.95"
                + (text.Count(',') > 0 && text.Contains('.') ? ". For several, give --quantiles" : "")
        );

    public double[] Probabilities(ParseResult parsed) =>
        Text(parsed) is not { } text
            ? []
            : Array.ConvertAll(text.Split(','), part =>
                ParseNumber(part) is > 0 and < 1 and var value
                    ? value
                    : throw Refuse(text, "probabilities between 0 and 1, such as 0.1,0.5,0.9")
            );

    /// <summary>The member of an enumeration, by its name in any letter case.</summary>
    public T? Choice<T>(ParseResult parsed, string wanted)
        where T : struct, Enum =>
        Text(parsed) is not { } text ? null
        : text.All(char.IsAsciiLetterOrDigit)
        && char.IsAsciiLetter(text[0])
        && Enum.TryParse<T>(text, ignoreCase: true, out var value)
            ? value
        : throw Refuse(text, wanted);

    public InputException Refuse(string text, string wanted) => new($"{Name} cannot be '{text}'. Give {wanted}.");
}
