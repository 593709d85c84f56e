using System.CommandLine;

namespace SpatialDsl.Cli.Options;

/// <summary>An option that may be given several times, with one value each.</summary>
internal sealed class RepeatedOption : Option<string[]>
{
    public RepeatedOption(string name, string placeholder, string description)
        : base(name) => (HelpName, Description) = (placeholder, description + " Repeatable.");

    public string[] Texts(ParseResult parsed) => parsed.GetValue(this) ?? [];
}
