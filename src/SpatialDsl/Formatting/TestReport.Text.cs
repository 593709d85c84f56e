using SpatialDsl.Formatting;
using SpatialDsl.Hypotheses;

namespace SpatialDsl;

public sealed partial class TestReport
{
    internal TestOutput Output =>
        new(
            [Problem.Formula.Text, TestOutput.Describe(Problem, Problem.CellsUsed), .. EffectLines()],
            [.. Results.Select(test => (TestOutput.IdOf(test.Key), test.Value))],
            [.. Skipped.Select(test => (test.Key, test.Value))],
            [.. Warnings]
        )
        {
            Effects = Effects,
        };

    /// <summary>The results as text that depends on neither culture nor platform.</summary>
    /// <param name="format">The kind of text.</param>
    /// <param name="digits">From 1 to 17. Statistics get two decimal places fewer than this.</param>
    public string Render(ReportFormat format = ReportFormat.Table, int digits = 4) => Output.Render(format, digits);

    /// <inheritdoc/>
    public override string ToString() => Render();

    private string[] EffectLines()
    {
        var (evident, allowed) = (TestDefinition.Words(EvidentEffects), TestDefinition.Words(Effects));
        return Problem.Periods == 1 ? []
            : Effects != EvidentEffects
                ? [$"The data show {evident}. As asked, the tests that can allow for effects take {allowed}."]
            : Effects == FixedEffects.None ? [$"The data show {evident}."]
            : [$"The data show {evident}. The tests under FE allow for them, as do those of variance and serial correlation."];
    }
}
