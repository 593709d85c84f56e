using MathNet.Numerics.Distributions;
using SpatialDsl.Scripting;
using static SpatialDsl.Tests.Processes.Given;

namespace SpatialDsl.Tests.Processes;

public class ComparisonOfSumsTests
{
    private const string OnBound = "0.5 chi2(0) + 0.5 chi2(1)";

    [Theory]
    [InlineData("u = RE + AR1(SAR(W))", "u = RE + AR(2, SAR(W))", "rho2 = 0", "chi2(1)")]
    [InlineData("u = RE + SAR(W)", "u = RE + MA(1, SAR(W))", "psi1 = 0", "chi2(1)")]
    [InlineData("u = FE + RW", "u = FE + ARIMA(1, 1, 0)", "rho1 = 0", "chi2(1)")]
    [InlineData("u = RE + SAR(W)", "u = RE + SAR(W) + COMMON(IID)", "common_sigma2_e = 0", OnBound)]
    [InlineData("u = FE + IID", "u = FE + RW + IID", "sigma2_walk = 0", OnBound)]
    [InlineData("u = FE + RW", "u = FE + RW + IID", "sigma2_e = 0", OnBound)]
    [InlineData(
        "u = FE + RW; variance = INVERSE(region)",
        "u = FE + SLOPE + RW; variance = INVERSE(region)",
        "sigma2_slope = 0",
        OnBound
    )]
    public void A_likelihood_ratio_names_the_restriction(string small, string large, string restriction, string distribution)
    {
        var (inner, outer) = (States.Fit(small), States.Fit(large));

        var result = SpecificationTests.LikelihoodRatio(inner, outer);

        Assert.EndsWith($", {restriction}.", result.NullHypothesis);
        Assert.Equal(distribution, result.Distribution);
        Assert.Equal(2 * (outer.LogLikelihood - inner.LogLikelihood).Value, result.Statistic, 1e-4);
    }

    [Fact]
    public void A_common_variance_on_its_bound_halves_the_p_value()
    {
        var ring = Weights.Ring(20);
        var panel = new Fitting.Simulated(TwoWaySar.Estimator, ring, 10, [1, 0.3, 1, 0.3], seed: 1).Panel;

        var result = SpecificationTests.LikelihoodRatio(ReSar.Fit(panel, ring, "y ~ x"), TwoWaySar.Fit(panel, ring, "y ~ x"));

        Assert.InRange(result.Statistic, 0.1, 30);
        Near.Relative((1 - ChiSquared.CDF(1, result.Statistic)) / 2, result.PValue, 1e-6);
    }

    [Fact]
    public void Two_fits_with_unit_scales_are_tested_at_the_scales_of_the_larger()
    {
        var (small, large) = (States.Fit("u = FE + RW; variance = UNIT"), States.Fit("u = FE + ARIMA(1, 1, 0); variance = UNIT"));
        var weights = States.Table.Texts("state").Select(state => Math.Pow(large.Scales()[state], -2));
        var atThoseScales = (States with { Table = States.Table.With("w", weights) }).Fit("u = FE + RW; variance = INVERSE(w)");

        var result = SpecificationTests.LikelihoodRatio(small, large);

        Assert.Equal(2 * (large.LogLikelihood - atThoseScales.LogLikelihood).Value, result.Statistic, 1e-5);
        Assert.Equal("chi2(1)", result.Distribution);
        Assert.Contains("unit scales of the larger", result.Note);
    }

    [Theory]
    [InlineData("u = FE + RW", "u = FE + ARIMA(1, 1, 0); variance = UNIT", "variance statements differ")]
    [InlineData("u = FE + RW", "u = FE + SLOPE + RW; variance = INVERSE(region)", "variance statements differ")]
    [InlineData("u = FE + IID", "u = FE + ARIMA(1, 1, 0)", "nothing in the place")]
    [InlineData("u = RE + MA(1, SAR(W))", "u = RE + AR(2, SAR(W))", "nothing in the place")]
    [InlineData("u = FE + SEASON(2)", "u = FE + SLOPE + SEASON(3)", "nothing in the place")]
    [InlineData("u = FE + RW", "u = FE + RW + COMMON(AR1)", "common_rho is not identified")]
    public void Sums_that_are_not_nested_are_refused(string small, string large, string reason) =>
        AssertRefused(reason, () => SpecificationTests.LikelihoodRatio(States.Fit(small), States.Fit(large)));

    [Fact]
    public void A_comparison_ranks_fixed_effects_together_whether_they_are_stationary_or_not()
    {
        Estimator[] models = [FeSar.Estimator, SpecCompiler.Compile("u = FE + RW"), LocalTrend.Estimator, ReSarAr2.Estimator];
        var (past, future) = States.Panel.Holdout(2);

        var compared = Comparison.Run(models, States.Panel, States.W, States.Formula, new() { Holdout = 2 }).Models;

        Assert.Equal([3, 2, 1], compared.Take(3).Select(model => model.AicRank));
        Assert.NotEqual(
            Assert.Single(compared.Take(3).Select(model => model.LikelihoodGroup).Distinct()),
            compared[3].LikelihoodGroup
        );
        Assert.Equal(
            models.Select(model => model.Fit(past, States.W, States.Formula).Forecast(future).Accuracy.Rmse),
            compared.Select(model => model.Forecasts.Accuracy.Rmse)
        );
    }
}
