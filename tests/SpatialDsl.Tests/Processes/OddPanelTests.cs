using SpatialDsl.Scripting;
using static SpatialDsl.Tests.Processes.Given;

namespace SpatialDsl.Tests.Processes;

/// <summary>Panels at the edges of what a sum of processes can be fitted to.</summary>
public class OddPanelTests
{
    private const string OneFilter = "A = SAR(W); u = FE + SLOPE(A) + RW(A) + A + COMMON(SLOPE + RW + IID); variance = UNIT";
    private const string TwoFilters = "u = RE + RW(SAR(W)) + IID + COMMON(AR1); variance = UNIT";
    private const string Random = "A = SAR(W); u = RE(A) + RW(A) + A + COMMON(RW); variance = UNIT";

    private static readonly Example West = Among("AZ", "CA", "CO", "ID", "MT", "NM", "NV", "OR", "UT", "WA", "WY");

    [Theory]
    [InlineData(Random)]
    [InlineData(TwoFilters)]
    public void A_unit_that_is_never_observed_is_predicted_at_a_typical_scale(string spec)
    {
        var fit = West.Change("gsp", (key, value) => key[..2] == "UT" ? double.NaN : value).Fit(spec);

        AssertSound(fit);
        var (last, dense) = (fit.PredictMissing()[^1], fit.Dense().Predict((16 * 11) + 8));
        Assert.Equal(("UT", "1986"), (last.Unit, last.Time));
        Near.Relative([dense.Value, Math.Sqrt(dense.Variance)], [last.Value, last.StdError.Value], 1e-7);
        Assert.InRange(fit.Scales()["UT"], 0.7, 1.3);
    }

    [Fact]
    public void Fixed_effects_refuse_that_unit() =>
        AssertRefused(
            "never observed: UT",
            () => West.Change("gsp", (key, y) => key[..2] == "UT" ? double.NaN : y).Fit(OneFilter)
        );

    [Theory]
    [InlineData(OneFilter)]
    [InlineData(TwoFilters)]
    [InlineData("u = FE + RW; variance = UNIT")]
    public void A_constant_unit_keeps_a_scale_above_zero(string spec)
    {
        var fit = (West.Change("gsp", (key, value) => key[..2] == "UT" ? 1000 : value) with { Formula = "log(gsp) ~ 1" }).Fit(
            spec
        );

        AssertSound(fit);
        Assert.InRange(fit.Scales()["UT"], 1e-3, 10);
    }

    [Theory]
    [InlineData(OneFilter)]
    [InlineData(TwoFilters)]
    [InlineData("u = FE + RW + COMMON(RW); variance = UNIT")]
    public void Two_units_are_enough(string spec) => AssertSound(Among("CA", "NV").Fit(spec));

    [Theory]
    [InlineData(OneFilter, 4)]
    [InlineData(TwoFilters, 3)]
    [InlineData("u = FE + SEASON(4) + RW", 5)]
    [InlineData("u = RE + AR(2, SAR(W))", 4)]
    [InlineData("u = RE + SAR(W) + COMMON(IID)", 2)]
    public void The_fewest_periods_are_fitted_and_one_fewer_is_refused(string spec, int least)
    {
        Example First(int periods) => States.Where(key => string.CompareOrdinal(key[3..], $"{1970 + periods}") < 0);

        AssertSound(First(least).Fit(spec));
        AssertRefused($"needs at least {least}", () => First(least - 1).Fit(spec));
    }

    [Theory]
    [InlineData(OneFilter, 1e-30, 0)]
    [InlineData(OneFilter, 1e30, 0)]
    [InlineData(OneFilter, 1, 1e6)]
    [InlineData(TwoFilters, 1e-30, 0)]
    [InlineData(TwoFilters, 1e30, 0)]
    [InlineData(TwoFilters, 1, 1e6)]
    public void The_scale_and_level_of_y_change_nothing_else(string spec, double factor, double shift)
    {
        Predictions Forecast(double times, double plus)
        {
            var (past, future) = West.Change("gsp", (_, value) => (times * Math.Log(value)) + plus).Panel.Holdout(2);
            return SpecCompiler.Compile(spec).Fit(past, West.W, "gsp ~ log(emp)").Forecast(future);
        }

        var (plain, changed) = (Forecast(1, 0), Forecast(factor, shift));

        Near.Absolute(plain.Select(row => row.Value), changed.Select(row => (row.Value - shift) / factor), 1e-4);
        Near.Relative(plain.Select(row => row.StdError.Value), changed.Select(row => row.StdError.Value / factor), 1e-3);
    }

    // With so many units for each period and column, the data are replaced by a few rows with the same moments.
    [Theory]
    [InlineData("A = SAR(W); u = RE(A) + RW(A) + A + COMMON(RW)")]
    [InlineData("A = SAR(W); y = LAG(W) + u; u = FE + AR1(A) + COMMON(IID); variance = UNIT")]
    [InlineData("u = FE + RW; variance = UNIT")]
    public void A_map_that_is_large_beside_its_periods_matches_the_dense_reference(string spec)
    {
        var map = Weights.Lattice(11, 12);
        var panel = new Fitting.Simulated(ReSarAr1.Estimator, map, 4, [2, 0.4, 0.6, 1], seed: 1, gaps: [7, 300]).Panel;

        AssertSound(SpecCompiler.Compile(spec).Fit(panel, map, "y ~ x"));
    }

    private static Example Among(params string[] states) =>
        States.Where(key => states.Contains(key[..2])) with
        {
            W = States.W.Subset(states),
        };

    private static void AssertSound(FittedModel fit)
    {
        var dense = fit.Dense();
        Assert.True(fit.Converged, string.Join(" ", fit.Warnings));
        Near.Relative(dense.LogLikelihood, fit.LogLikelihood, 1e-8);
        Near.Relative(dense.Coefficients, fit.Coefficients.Select(b => b.Value), 1e-7);
    }
}
