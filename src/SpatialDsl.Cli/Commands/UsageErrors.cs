using System.CommandLine;
using System.CommandLine.Parsing;
using SpatialDsl.Reports;

namespace SpatialDsl.Cli.Commands;

/// <summary>Turns the parser's complaints into one message that names the first cause.</summary>
internal static class UsageErrors
{
    public static void ThrowIfAny(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if ((command is ToolCommand ? Fault(parsed, command) : UnknownCommand(parsed, command)) is { } fault)
        {
            throw new InputException($"{fault} See '{Tool.Name} {(command is ToolCommand ? command.Name + " " : "")}--help'.");
        }
    }

    private static string UnknownCommand(ParseResult parsed, Command root)
    {
        var names = root.Subcommands.Select(command => command.Name).ToList();
        var fault = parsed.UnmatchedTokens is [var word, ..]
            ? $"There is no command '{word}'.{Wording.DidYouMean(word, names)}"
            : "Name a command.";
        return $"{fault} The commands are {Wording.List(names, 20)}.";
    }

    private static string? Fault(ParseResult parsed, Command command)
    {
        // The parser takes an unknown option for an argument, and a known one for the value that was left out before it.
        var names = command.Options.Select(option => option.Name).ToList();
        foreach (var option in parsed.CommandResult.Children.OfType<OptionResult>())
        {
            var lacksValue = option.Tokens.Count == 0 || option.Tokens.Any(token => names.Contains(token.Value));
            if (lacksValue && !option.Implicit && option.Option is not Option<bool>)
            {
                return $"{option.Option.Name} needs a value: {option.Option.Name} {option.Option.HelpName}.";
            }

            if (option.Tokens.Count > option.Option.Arity.MaximumNumberOfValues)
            {
                return $"{option.Option.Name} is given more than once. Keep one.";
            }
        }

        var loose = parsed.CommandResult.Tokens.Where(token => token.Type == TokenType.Argument).Select(token => token.Value);
        if (loose.Concat(parsed.UnmatchedTokens).FirstOrDefault(word => word.StartsWith('-'))?.Split('=')[0] is { } unknown)
        {
            return $"{command.Name} has no option '{unknown}'.{Wording.DidYouMean(unknown, names)}";
        }

        return parsed.UnmatchedTokens is [var stray, ..]
                ? $"'{stray}' was not expected. Put quotes around a spec or a formula that has spaces."
            : parsed.Errors is not [var error, ..] ? null
            : error.SymbolResult is ArgumentResult { Tokens.Count: 0, Argument: var missing }
                ? $"{command.Name} needs a {missing.Name}. {missing.Description}"
            : error.Message;
    }
}
