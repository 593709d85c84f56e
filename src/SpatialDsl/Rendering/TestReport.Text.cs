using SpatialDsl.Rendering;

namespace SpatialDsl;

public sealed partial class TestReport
{
    internal TestOutput Output =>
        new(
            [Problem.Formula.Text, TestOutput.Describe(Problem, Problem.CellsUsed)],
            [.. Results.Select(test => (TestOutput.IdOf(test.Key), test.Value))],
            [.. Skipped.Select(test => (test.Key, test.Value))],
            [.. Warnings]
        );

    /// <summary>The results as text that depends on neither culture nor platform.</summary>
    /// <param name="format">The kind of text.</param>
    /// <param name="digits">From 1 to 17. Statistics get two decimal places fewer than this.</param>
    public string Render(ReportFormat format = ReportFormat.Table, int digits = 4) => Output.Render(format, digits);

    /// <inheritdoc/>
    public override string ToString() => Render();
}
