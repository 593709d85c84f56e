using SpatialDsl.Estimation;
using SpatialDsl.Hypotheses;

namespace SpatialDsl;

/// <summary>The specification tests of one formula on one data set.</summary>
public sealed partial class TestReport
{
    internal TestReport(
        TestSample sample,
        IDictionary<SpecificationTest, TestResult> results,
        IDictionary<SpecificationTest, string> skipped
    )
    {
        (Warnings, Results, Skipped) = (sample.Notes, results.AsReadOnly(), skipped.AsReadOnly());
        (Problem, Effects, EvidentEffects) = (sample.Problem, sample.Effects, sample.EvidentEffects);
    }

    /// <summary>The tests that were run, in the order of <see cref="SpecificationTest"/>.</summary>
    public IReadOnlyDictionary<SpecificationTest, TestResult> Results { get; }

    /// <summary>The others, each with the reason.</summary>
    public IReadOnlyDictionary<SpecificationTest, string> Skipped { get; }

    /// <summary>The fixed effects that the tests for heteroskedasticity and serial correlation, and the within LM tests, allow for.</summary>
    public FixedEffects Effects { get; }

    /// <summary>What a reader should know about the data, such as units without neighbours.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal FixedEffects EvidentEffects { get; }

    /// <summary>The pooled model that the tests start from.</summary>
    internal Problem Problem { get; }
}
