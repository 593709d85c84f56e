using SpatialDsl.Reports;

namespace SpatialDsl.Cli.Output;

/// <summary>One line on a screen that fills as the fits of a comparison end, and is wiped when all have.</summary>
internal sealed class ProgressBar(TextWriter screen) : IProgress<ComparisonProgress>, IDisposable
{
    private const int Length = 30;
    private int width;

    public void Report(ComparisonProgress value)
    {
        var line = FormattableString.Invariant(
            $"[{new string('#', Length * value.Done / value.Total),-Length}] {value.Done} of {Wording.Count(value.Total, "fit")}"
        );
        width = line.Length;
        screen.Write("\r" + line);
    }

    public void Dispose() => screen.Write(width == 0 ? "" : $"\r{new string(' ', width)}\r");
}
