using SpatialDsl.Testing;

namespace SpatialDsl;

/// <summary>The specification tests of one formula on one data set.</summary>
public sealed class TestReport
{
    internal TestReport(
        TestSample sample,
        IDictionary<SpecificationTest, TestResult> results,
        IDictionary<SpecificationTest, string> skipped
    )
    {
        (Warnings, Results, Skipped) = (sample.Notes, results.AsReadOnly(), skipped.AsReadOnly());
        Output = new(
            [sample.Problem.Formula.Text, TestOutput.Describe(sample.Problem, sample.Cells)],
            [.. results.Select(test => (TestOutput.IdOf(test.Key), test.Value))],
            [.. skipped.Select(test => (test.Key, test.Value))],
            [.. Warnings]
        );
    }

    /// <summary>The tests that were run, in the order of <see cref="SpecificationTest"/>.</summary>
    public IReadOnlyDictionary<SpecificationTest, TestResult> Results { get; }

    /// <summary>The others, each with the reason.</summary>
    public IReadOnlyDictionary<SpecificationTest, string> Skipped { get; }

    /// <summary>What a reader should know about the data, such as units without neighbours.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal TestOutput Output { get; }

    /// <summary>The results as text that depends on neither culture nor platform.</summary>
    /// <param name="format">The kind of text.</param>
    /// <param name="digits">From 1 to 17. Statistics get two decimal places fewer than this.</param>
    public string Render(ReportFormat format = ReportFormat.Table, int digits = 4) => Output.Render(format, digits);

    /// <inheritdoc/>
    public override string ToString() => Render();
}
