using System.Runtime.InteropServices;
using System.Text;
using SpatialDsl.Cli;
using SpatialDsl.Scripting;

SpecCompiler.Cache = CodeCache.ForUser();
using var profile = StartupProfile.Begin(SpecCompiler.Cache, args.Length == 0 ? "" : args[0]);

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows())
{
    Console.OutputEncoding = utf8;
}

var cancellation = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
{
    signal.Cancel = true;
    cancellation.Cancel();

    // Waiting for standard input, for one, never looks at the token.
    Task.Delay(TimeSpan.FromSeconds(1)).ContinueWith(_ => Environment.Exit(ExitStatus.Interrupted), TaskScheduler.Default);
});

var output = new StreamWriter(Console.OpenStandardOutput(), utf8);
var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
var status = Tool.Run(
    args,
    new(output, error)
    {
        OpenInput = Console.OpenStandardInput,
        OutputIsScreen = !Console.IsOutputRedirected,
        ErrorIsScreen = !Console.IsErrorRedirected,
        Cancellation = cancellation.Token,
    }
);
if (status == ExitStatus.Done)
{
    profile?.Keep();
}

return status;
