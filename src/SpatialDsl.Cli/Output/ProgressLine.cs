namespace SpatialDsl.Cli.Output;

/// <summary>One line on a screen that follows a long fit, and is wiped when it ends.</summary>
internal sealed class ProgressLine(TextWriter screen, TimeProvider clock) : IProgress<FitProgress>, IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.2);
    private readonly long start = clock.GetTimestamp();
    private TimeSpan due = TimeSpan.FromSeconds(1);
    private int width;

    public void Report(FitProgress value)
    {
        var elapsed = clock.GetElapsedTime(start);
        if (elapsed >= due)
        {
            var line = Say.Text(
                $"Fitting: {elapsed.TotalSeconds:F0} s, {Say.Count(value.Evaluations, "evaluation")}, log-likelihood {Figures.Decimals(value.LogLikelihood, 3)}"
            );
            (due, width) = (elapsed + Interval, Math.Max(width, line.Length));
            screen.Write("\r" + line.PadRight(width));
        }
    }

    public void Dispose()
    {
        if (width > 0)
        {
            screen.Write($"\r{new string(' ', width)}\r");
        }
    }
}
