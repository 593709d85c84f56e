using System.CommandLine;
using SpatialDsl.IO;

namespace SpatialDsl.Cli.Options;

/// <summary>The options that say which weights to read, and how.</summary>
internal sealed class WeightsFileOptions
{
    private readonly RepeatedOption sources = new(
        "--weights",
        "[NAME=]SOURCE",
        "A weights file or a map, bound to W or to the spec's NAME. Settings follow commas: see 'spatialdsl weights --help'."
    );

    public TextOption Style { get; } =
        new("--weights-style", "STYLE", "row (the default: each row sums to 1), binary, spectral or given.");

    public Option<bool> Subset { get; } =
        new("--subset-weights") { Description = "Cut the weights down to the data's units before scaling them." };

    public IEnumerable<Option> All => [sources, Style, Subset];

    /// <summary>The source of each name.</summary>
    public Dictionary<string, string> Sources(ParseResult parsed)
    {
        var bound = new Dictionary<string, string>();
        foreach (var text in sources.Texts(parsed))
        {
            var (name, source) =
                text.Split('=', 2) is [var left, var right] && IsName(left) && !File.Exists(text) ? (left, right) : ("W", text);
            if (source.Length == 0)
            {
                throw new InputException($"--weights '{text}' names no file. Write --weights {name}=FILE.");
            }

            if (!bound.TryAdd(name, source))
            {
                // One that is no source at all may be a column of case weights. Loading it says so, with the data in hand.
                bound[name] =
                    Array.Find([bound[name], source], each => !CanParse(each))
                    ?? throw new InputException(
                        $"--weights binds {name} twice, to {bound[name]} and {source}. Give each its own name, as in --weights M=FILE."
                    );
            }
        }

        return bound;
    }

    public WeightsStyle? ReadStyle(ParseResult parsed) =>
        Style.Text(parsed) is { } name
            ? WeightsSource.FindStyle(name) ?? throw Style.Refuse(name, "row, binary, spectral or given")
            : null;

    private static bool CanParse(string source)
    {
        try
        {
            _ = WeightsSource.Parse(source);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static bool IsName(string text) => text.Length > 0 && text.All(c => char.IsLetterOrDigit(c) || c == '_');
}
