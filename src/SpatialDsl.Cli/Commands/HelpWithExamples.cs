using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace SpatialDsl.Cli.Commands;

/// <summary>The usual help, and then command lines to try.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        new HelpAction().Invoke(parseResult);
        var (command, output) = (parseResult.CommandResult.Command, parseResult.InvocationConfiguration.Output);
        output.WriteLine("Examples:");
        foreach (
            var example in (command as ToolCommand)?.Examples
                ?? command.Subcommands.OfType<ToolCommand>().Select(each => each.Examples[0])
        )
        {
            output.WriteLine($"  {Tool.Name} {example}");
        }

        return ExitStatus.Done;
    }
}
