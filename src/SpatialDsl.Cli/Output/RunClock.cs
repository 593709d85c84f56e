using SpatialDsl.Experiments;

namespace SpatialDsl.Cli.Output;

/// <summary>Follows a long run on standard error: on a screen in one line that is wiped, and in a log once a minute.</summary>
internal sealed class RunClock(Terminal terminal, TimeProvider clock) : IProgress<RunProgress>, IDisposable
{
    private readonly long start = clock.GetTimestamp();
    private readonly double interval = terminal.ErrorIsScreen ? 1 : 60;
    private double reported;
    private long? resumedAt;
    private int width;

    public double Seconds => clock.GetElapsedTime(start).TotalSeconds;

    public void Report(RunProgress value)
    {
        var share = FormattableString.Invariant($"{value.Done:N0} of {value.Total:N0} replications");
        if (resumedAt is null && value.Done > 0)
        {
            terminal.Complain($"Resuming after {share}.");
        }

        resumedAt ??= value.Done;
        if (Seconds - reported >= interval && value.Done > resumedAt)
        {
            reported = Seconds;
            var left = reported * (value.Total - value.Done) / (value.Done - resumedAt.Value);
            Show(
                FormattableString.Invariant(
                    $"{share}, about {(left < 100 ? left : left / 60):F0} {(left < 100 ? "s" : "min")} left"
                )
            );
        }
    }

    public void Dispose()
    {
        if (width > 0)
        {
            terminal.Error.Write($"\r{new string(' ', width)}\r");
        }
    }

    private void Show(string line)
    {
        width = terminal.ErrorIsScreen ? Math.Max(width, line.Length) : 0;
        terminal.Error.Write(terminal.ErrorIsScreen ? "\r" + line.PadRight(width) : line + terminal.Error.NewLine);
    }
}
