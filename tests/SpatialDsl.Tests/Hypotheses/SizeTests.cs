using SpatialDsl.Tests.Methods;
using Xunit.Abstractions;
using static SpatialDsl.SpecificationTest;

namespace SpatialDsl.Tests.Hypotheses;

/// <summary>How often tests at 5% reject. In 2,000 samples a true 5% has a standard error of 0.5.</summary>
public class SizeTests(ITestOutputHelper output)
{
    private const int Samples = 2000;
    private static readonly SpecificationTest[] Remainder = [Koenker, White, Levene, Wooldridge, BaltagiWu];

    [Theory]
    [InlineData(100, 4, FixedEffects.Unit, 0, false)]
    [InlineData(100, 6, FixedEffects.Unit, 0.2, false)]
    [InlineData(100, 6, FixedEffects.TwoWay, 0.2, true)]
    [InlineData(40, 10, FixedEffects.TwoWay, 0, false)]
    public void White_noise_is_rarely_rejected(int units, int periods, FixedEffects effects, double gaps, bool isSkewed) =>
        AssertSize(
            new Draws(units, periods)
            {
                Effects = effects,
                Gaps = gaps,
                IsSkewed = isSkewed,
            }.Rejections(Samples, null, Remainder)
        );

    [Fact]
    public void Unequal_variances_are_not_taken_for_serial_correlation() =>
        AssertSize(new Draws(100, 4) { UnitSpread = 0.3 }.Rejections(Samples, null, Wooldridge, Koenker));

    [Fact]
    public void Twenty_units_are_enough_to_cluster_by() => AssertSize(new Draws(20, 10).Rejections(Samples, null, Wooldridge));

    [Fact]
    public void Serial_correlation_is_not_taken_for_unequal_variances() =>
        AssertSize(new Draws(100, 6) { Rho = 0.6 }.Rejections(Samples, null, Koenker, White, Levene));

    [Fact]
    public void Two_periods_are_enough_for_the_variance_in_the_regressors() =>
        AssertSize(new Draws(100, 2).Rejections(Samples, null, Koenker, White));

    [Fact]
    public void A_few_long_series_are_enough() =>
        AssertSize(new Draws(4, 40) { Gaps = 0.1 }.Rejections(Samples, null, Koenker, White, Levene, BaltagiWu));

    [Theory]
    [InlineData(50, 2, FixedEffects.Unit, WeightsStyle.Row)]
    [InlineData(20, 20, FixedEffects.Period, WeightsStyle.Binary)]
    [InlineData(20, 20, FixedEffects.TwoWay, WeightsStyle.Row)]
    public void The_lm_tests_hold_under_effects(int units, int periods, FixedEffects effects, WeightsStyle style) =>
        AssertSize(
            new Draws(units, periods) { Effects = effects }.Rejections(
                Samples,
                Simulated.Asymmetric(units, style),
                LmErrorWithin,
                LmLagWithin,
                RobustLmErrorWithin,
                RobustLmLagWithin,
                LmLagAndErrorWithin
            )
        );

    [Fact]
    public void The_likelihood_ratio_for_unit_effects_holds_in_a_short_panel()
    {
        var (w, draws) = (Simulated.Asymmetric(30), new Draws(30, 3) { Effects = FixedEffects.None });
        var results = Enumerable
            .Range(0, Samples)
            .Select(draws.Panel)
            .Select(panel =>
                SpecificationTests.LikelihoodRatio(Lag.Fit(panel, w, Draws.Formula), LagFe.Fit(panel, w, Draws.Formula))
            )
            .ToList();
        var byChiSquare = 100.0 * results.Count(result => result.Statistic > 42.557) / Samples;
        output.WriteLine($"By chi2(29): {byChiSquare}");
        Assert.True(byChiSquare > 20);
        AssertSize([100.0 * results.Count(result => result.PValue < 0.05) / Samples]);
    }

    [Fact]
    public void Each_fault_is_found()
    {
        var draws = new Draws(100, 6) { Gaps = 0.1 };
        Assert.All(
            [
                .. (draws with { Rho = 0.4 }).Rejections(50, null, Wooldridge, BaltagiWu),
                .. (draws with { UnitSpread = 0.5 }).Rejections(50, null, Levene),
                .. (draws with { SpreadInZ = 0.3 }).Rejections(50, null, Koenker, White),
            ],
            rate => Assert.InRange(rate, 85, 100)
        );
    }

    private void AssertSize(double[] rates)
    {
        output.WriteLine(string.Join(", ", rates));
        Assert.All(rates, rate => Assert.InRange(rate, 3, 7));
    }
}
