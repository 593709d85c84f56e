using SpatialDsl.Reports.Html.Writing;

namespace SpatialDsl.Reports.Html.Parts;

/// <summary>Functions of the estimates, and tests.</summary>
internal static class HypothesesPart
{
    public static PagePart? Of(IReadOnlyList<Estimate> combinations, IReadOnlyList<TestResult> tests)
    {
        var combined = Tables.Of(
            ["Combination", "Estimate", "Std. error", "z", "p"],
            combinations.Select(each => FitText.Row(each, "")[..^1])
        );
        var tested = Tables.Of(
            ["Test and null hypothesis", "Statistic", "p", "Distribution"],
            tests.Select(test =>
                new[]
                {
                    $"{test.Name}: {test.NullHypothesis}",
                    Figures.Statistic(test.Statistic),
                    Figures.PValue(test.PValue),
                    test.Distribution,
                }
            )
        );
        return combinations.Count + tests.Count == 0
            ? null
            : new(
                "hypotheses",
                "Hypotheses",
                Markup.Of($"{(combinations.Count == 0 ? Markup.None : combined)}{(tests.Count == 0 ? Markup.None : tested)}")
            );
    }
}
