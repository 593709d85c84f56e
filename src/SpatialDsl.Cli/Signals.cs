using System.Runtime.InteropServices;
using SpatialDsl.IO;

namespace SpatialDsl.Cli;

/// <summary>Turns Ctrl-C into a cancellation, and sees that no signal leaves a temporary file behind.</summary>
internal sealed class Signals : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);
    private static readonly PosixSignal[] Fatal = [PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];

    private readonly CancellationTokenSource interruption = new();
    private readonly List<PosixSignalRegistration> registrations;
    private readonly Action cleanUp;

    /// <param name="cleanUp">What the program would have done at its end, had it got there.</param>
    public Signals(Action cleanUp)
    {
        this.cleanUp = cleanUp;
        registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt),
            .. Fatal.Select(signal => PosixSignalRegistration.Create(signal, _ => PrepareToEnd())),
        ];
    }

    public CancellationToken Interruption => interruption.Token;

    public void Dispose() => registrations.ForEach(registration => registration.Dispose());

    private void Interrupt(PosixSignalContext signal)
    {
        signal.Cancel = true;
        OutputFile.Abandon();
        interruption.Cancel();

        // Waiting for standard input, for one, never looks at the token.
        Task.Delay(Patience).ContinueWith(_ => GiveUp(), TaskScheduler.Default);
    }

    private void GiveUp()
    {
        PrepareToEnd();
        Environment.Exit(ExitStatus.Interrupted);
    }

    private void PrepareToEnd()
    {
        OutputFile.Abandon();
        cleanUp();
    }
}
