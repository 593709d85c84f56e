using System.Text;
using SpatialDsl.Cli;
using SpatialDsl.Scripting;

SpecCompiler.Cache = CodeCache.ForUser();
var command = args.Length == 0 ? "" : args[0];
using var profile = StartupProfile.Begin(SpecCompiler.Cache, command);
if (profile is not { IsPlaying: true })
{
    Rehearsal.StartFor(command);
}

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows())
{
    Console.OutputEncoding = utf8;
}

using var signals = new Signals(() => profile?.Dispose());
var output = new StreamWriter(Console.OpenStandardOutput(), utf8);
var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
var terminal = new Terminal(output, error)
{
    OpenInput = Console.OpenStandardInput,
    OutputIsScreen = !Console.IsOutputRedirected,
    ErrorIsScreen = !Console.IsErrorRedirected,
    Cancellation = signals.Interruption,
};
if (AddressSpace.Warning() is { } warning)
{
    terminal.Complain("warning: " + warning);
}

var status = Tool.Run(args, terminal);
if (status == ExitStatus.Done)
{
    profile?.Keep();
}

return status;
