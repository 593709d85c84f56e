using System.Text.Json;
using SpatialDsl.IO;

namespace SpatialDsl.Reports.Tests;

public sealed class ComparisonReportTests
{
    private static readonly Example Columbus = Example.Get("columbus");

    [Fact]
    public void Each_model_may_have_its_own_formula()
    {
        var comparison = Comparison.RunEach(
            [(Pooled.Estimator.WithName("Short"), "crime ~ inc"), (Pooled.Estimator, Columbus.Formula)],
            Columbus.ReadPanel(),
            null,
            new()
        );

        Assert.Equal([2, 3], comparison.Models.Select(model => model.Fit.Coefficients.Count));
    }

    [Fact]
    public void A_comparison_is_reported_with_the_callers_warnings()
    {
        var comparison = Compare(Pooled.Estimator, Lag.Estimator);
        var report = new ComparisonReport(comparison) { Warnings = ["Check the map."] };

        Assert.Equal(comparison.Render(ReportFormat.Latex, 6), new ComparisonReport(comparison).Render(ReportFormat.Latex, 6));
        Assert.Contains("Check the map.", report.Render(ReportFormat.Markdown));
        Assert.Contains("<li>Check the map.</li>", report.ToHtml());
        Assert.Throws<InputException>(() => report.ToHtml(digits: 0));
    }

    [Fact]
    public void The_likelihood_ratio_is_of_exactly_two_models()
    {
        var pair = Compare(Lag.Estimator, Pooled.Estimator);

        var json = JsonElement.Parse(HypothesisReport.LikelihoodRatio(pair).Render(ReportFormat.Json, digits: 17));

        Assert.Equal(
            2 * (pair["Lag"].Fit.LogLikelihood.Value - pair["Pooled"].Fit.LogLikelihood.Value),
            json.GetProperty("tests").GetProperty("likelihoodRatio").GetProperty("statistic").GetDouble(),
            precision: 10
        );
        Assert.Throws<InputException>(() => HypothesisReport.LikelihoodRatio(Compare(Pooled.Estimator)));
    }

    [Fact]
    public void Tests_are_reported_with_the_callers_warnings()
    {
        var tests = SpecificationTests.Run(Columbus.ReadPanel(), Columbus.ReadWeights(), Columbus.Formula);

        Assert.Equal(tests.Render(), HypothesisReport.Of(tests).Render());
        Assert.EndsWith("Warnings\n  Mine.\n", HypothesisReport.Of(tests).WithWarnings(["Mine."]).Render());
    }

    private static Comparison Compare(params Estimator[] models) =>
        Comparison.Run(models, Columbus.ReadPanel(), Columbus.ReadWeights(), Columbus.Formula);
}
