using SpatialDsl.Reports;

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
            var likelihood = double.IsFinite(value.LogLikelihood) ? FormattableString.Invariant($"{value.LogLikelihood:F3}") : "";
            var line = FormattableString.Invariant(
                $"Fitting: {elapsed.TotalSeconds:F0} s, {Wording.Count(value.Evaluations, "evaluation")}, log-likelihood {likelihood}"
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
