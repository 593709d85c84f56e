using static SpatialDsl.SpecificationTest;
using static SpatialDsl.Tests.Methods.Studies;

namespace SpatialDsl.Tests.Hypotheses;

/// <summary>Heteroskedasticity and serial correlation.</summary>
public class RemainderTests
{
    private static readonly Panel Gapped = Productivity.Blank("gsp", 2, 19, 20, 99, 399, 815);

    // From bptest in lmtest.
    [Theory]
    [InlineData(Koenker, 7.216564472, 0.02709835549)]
    [InlineData(White, 19.94600824, 0.001279222817)]
    public void A_cross_section_matches_lmtest(SpecificationTest test, double statistic, double p)
    {
        var result = SpecificationTests.Run(test, Columbus, null, Crime);
        Near([statistic, p], [result.Statistic, result.PValue]);
    }

    [Fact]
    public void The_square_of_a_dummy_is_not_counted()
    {
        var result = SpecificationTests.Run(White, Columbus.Change("hoval", (value, _) => value > 35 ? 1 : 0), null, Crime);
        Near(11.48472071, result.Statistic);
        Assert.Equal("chi2(4)", result.Distribution);
    }

    // From plm 2.6-2: pbnftest(test = "lbi") and pwfdtest(h0 = "fe"). With gaps, the latter's steps with plm's diff and lag by period.
    [Theory]
    [InlineData(false, FixedEffects.Unit, 95.00717231, "0.6508")]
    [InlineData(false, FixedEffects.TwoWay, 124.3037415, "0.5917")]
    [InlineData(true, FixedEffects.Unit, 91.38709315, "0.6611")]
    [InlineData(true, FixedEffects.TwoWay, 117.8240516, "0.6001")]
    public void Serial_correlation_matches_plm(bool hasGaps, FixedEffects effects, double wooldridge, string lbi)
    {
        var results = SpecificationTests.RunUnder(effects, hasGaps ? Gapped : Productivity, null, Output).Results;
        Near(wooldridge, results[Wooldridge].Statistic);
        Assert.StartsWith($"The LBI statistic is {lbi},", results[BaltagiWu].Note);
    }

    // From R, with oneway.test on the changes of lm's residuals, and the score test written out with dense matrices.
    [Theory]
    [InlineData(false, 1.611189045, 0.00941433275, 10.73746304)]
    [InlineData(true, 1.635908636, 0.007635015565, 10.42901493)]
    public void A_panels_variances_match_r(bool hasGaps, double levene, double p, double koenker)
    {
        var results = SpecificationTests.RunUnder(FixedEffects.Unit, hasGaps ? Gapped : Productivity, null, Output).Results;
        Near([levene, p, koenker], [results[Levene].Statistic, results[Levene].PValue, results[Koenker].Statistic]);
    }

    [Theory]
    [InlineData(Wooldridge)]
    [InlineData(BaltagiWu)]
    public void An_absent_period_is_a_gap(SpecificationTest test)
    {
        var data = Example.Productivity;
        double Run(Example example) => SpecificationTests.Run(test, example.Panel, null, Output).Statistic;
        Near(
            Run(data.Without([.. data.Keys.Where(key => key.EndsWith("1975", StringComparison.Ordinal))])),
            Run(data.Where(key => !key.EndsWith("1975", StringComparison.Ordinal))),
            1e-9
        );
    }

    [Fact]
    public void The_responses_scale_changes_nothing()
    {
        double[] Run(string response) =>
            [
                .. SpecificationTests
                    .Run(Productivity, States48, response + " ~ emp + unemp")
                    .Results.Values.Select(test => test.Statistic),
            ];
        Near(Run("gsp"), Run("I(gsp/1e15)"), 1e-4);
    }

    [Fact]
    public void What_the_data_cannot_show_is_skipped()
    {
        static IReadOnlyDictionary<SpecificationTest, string> Skipped(Draws draws, string formula = Draws.Formula) =>
            SpecificationTests.Run(draws.Panel(1), null, formula).Skipped;
        Assert.Contains("4 periods", Skipped(new(30, 3))[Levene]);
        Assert.Contains("3 periods", Skipped(new(30, 2))[BaltagiWu]);
        Assert.Contains("10 units", Skipped(new(6, 8))[Wooldridge]);
        Assert.Contains("regressor that varies", Skipped(new(30, 4), "y ~ 1")[White]);
        Assert.Contains("at most 12", Skipped(new(30, 4), "y ~ x + factor(unit)")[White]);
    }
}
