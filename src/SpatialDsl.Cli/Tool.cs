using System.CommandLine;
using System.CommandLine.Help;
using SpatialDsl.Cli.Commands;
using SpatialDsl.Cli.Output;

namespace SpatialDsl.Cli;

/// <summary>The whole tool, apart from the process that it runs in.</summary>
internal static class Tool
{
    public const string Name = "spatialdsl";

    public static int Run(IReadOnlyList<string> args, Terminal terminal)
    {
        var (status, complaint) = Attempt(args, terminal);
        foreach (var line in terminal.Warnings.Select(warning => "warning: " + warning).Concat(complaint))
        {
            terminal.Complain(line);
        }

        return status;
    }

    public static Command Root() =>
        new(Name, "Fits spatial panel models from a one-line spec, and forecasts with them.")
        {
            new HelpOption { Recursive = true, Action = new HelpWithExamples() },
            new VersionOption(),
            new FitCommand(),
            new PredictCommand(),
            new CompareCommand(),
            new TestCommand(),
            new ExplainCommand(),
            new VerifyCommand(),
            new SimulateCommand(),
            new ExperimentCommand(),
            new ReproduceCommand(),
            new WeightsCommand(),
            new ListCommand(),
        };

    private static (int Status, string[] Complaint) Attempt(IReadOnlyList<string> args, Terminal terminal)
    {
        try
        {
            var status = Dispatch(args, terminal);
            terminal.Output.Flush();
            return (status, []);
        }
        catch (SpecException error)
        {
            return (ExitStatus.BadInput, error.Message.Split('\n'));
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return (ExitStatus.BadInput, ["error: " + error.Message.TrimEnd()]);
        }
        catch (FitException error)
        {
            return (ExitStatus.Failed, ["error: " + error.Message]);
        }
        catch (OutOfMemoryException)
        {
            return (ExitStatus.Failed, ["error: Out of memory. Use less data, a simpler model, or a machine with more memory."]);
        }
        catch (OperationCanceledException)
        {
            return (ExitStatus.Interrupted, ["Interrupted."]);
        }
    }

    private static int Dispatch(IReadOnlyList<string> args, Terminal terminal)
    {
        // Without response files, a value that begins with @ is only a value.
        var parsed = Root().Parse(args.Count == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Action is HelpWithExamples || (parsed.Errors.Count == 0 && parsed.CommandResult.Command is not ToolCommand))
        {
            return parsed.Invoke(
                new()
                {
                    Output = terminal.Output,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
        }

        UsageErrors.ThrowIfAny(parsed);
        terminal.OutputFiles = OutputOptions.Check(parsed);
        return ((ToolCommand)parsed.CommandResult.Command).Run(parsed, terminal);
    }
}
