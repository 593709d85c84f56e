using SpatialDsl.Reference;
using SpatialDsl.Scripting;
using static SpatialDsl.Tests.Inference.Peers;

namespace SpatialDsl.Tests.Inference;

public class CombinationTests
{
    private static readonly FittedModel Halves = Example.Section.Fit("PooledSar", "y ~ x*factor(half)");

    [Theory]
    [InlineData("x + x:factor(half)[south]")]
    [InlineData("(2*x + `x:factor(half)[south]` - -x : factor( half )[south]) / 2 + 0*(Intercept)")]
    public void A_slope_in_a_group_is_that_of_spatialreg(string expression)
    {
        var slope = Halves.Combine(expression);

        Near.Absolute([0.905845, 0.446036], [slope.Value, slope.StdError.Value], 2e-6);
    }

    [Fact]
    public void A_joint_test_is_the_difference_of_the_sums_of_squares()
    {
        var (large, small) = (Example.Grid.Fit("Fe", "y ~ x + z + I(x*z)"), Example.Grid.Fit("Fe", "y ~ I(x + z)"));
        var expected = 252 * ((small.ParameterEstimates[0].Value / large.ParameterEstimates[0].Value) - 1);

        Assert.All(["x = z, I(x*z)", "x - z = I(x * z) = 0"], text =>
        {
            Near.Relative(expected, large.WaldTest(text).Statistic, 1e-8);
            Assert.Equal("chi2(2)", large.WaldTest(text).Distribution);
        });
    }

    [Theory]
    [InlineData("lamda", "Did you mean 'lambda'")]
    [InlineData("x:z = 0", "is not an estimate")]
    [InlineData("x2", "'x2' is not an estimate")]
    [InlineData("x +", "missing at the end")]
    [InlineData("(x", "')' is missing")]
    [InlineData("x lambda", "out of place")]
    [InlineData("x = 0, 2*x = 1", "follows from the others")]
    [InlineData("1 = 1", "no free estimate")]
    [InlineData("x / 0", "not a finite number")]
    public void A_restriction_that_cannot_be_tested_is_refused(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Halves.WaldTest(text)).Message);

    [Fact]
    public void An_estimate_without_a_standard_error_is_refused_unless_it_is_fixed()
    {
        var held = Example.Grid.Fit("FeSar", options: new() { Fixed = new Dictionary<string, double> { ["lambda"] = 0.5 } });

        Near.Relative(0.5 * held.Coefficients["x"].StdError.Value, held.Combine("lambda * x").StdError, 1e-12);
        Assert.Throws<InputException>(() => Example.Grid.Fit("Fe", options: With("unit")).WaldTest("sigma2_e = 1"));
    }

    [Fact]
    public void R_squared_is_that_of_the_peers()
    {
        var (within, lagged) = (Example.Grid.Fit("Fe"), Example.Section.Fit("Lag"));

        Near.Absolute([0.602270, 0.596667], [within.RSquared.Value, lagged.RSquared.Value], 1e-6);
        Assert.Equal(("within", "Nagelkerke"), (within.RSquaredKind, lagged.RSquaredKind));
        Assert.Equal("uncentred", Example.Section.Fit("Pooled", "y ~ x - 1").RSquaredKind);
    }

    [Theory]
    [InlineData("y ~ x + factor(kind) + slag(x,W) + slag(factor(kind),W)")]
    [InlineData("y ~ slag(., W) + x + factor(kind)")]
    public void A_factor_is_lagged_as_in_spatialreg(string formula)
    {
        var fit = Example.Section.Fit("Lag", formula);

        Near.Absolute(
            [0.382271, -0.204338, -0.610445, -0.56753, -1.15935],
            [
                fit.ParameterEstimates["gamma"].Value,
                fit.Coefficients["slag(factor(kind)[mixed], W)"].Value,
                fit.Coefficients["slag(factor(kind)[urban], W)"].Value,
                .. fit.Impacts().Skip(1).Select(impact => impact.Total.Value),
            ],
            1e-5
        );
        Assert.Equal(-62.8919, fit.LogLikelihood.Value, 1e-4);
        Assert.Empty(fit.Warnings);
    }

    [Fact]
    public void A_lagged_product_is_the_lag_of_its_column_and_shares_its_gaps()
    {
        var example = Example.Grid.Change("z", (key, z) => key == "R08 2013" ? double.NaN : z);

        var (fit, expected) = (example.Fit("Fe", "y ~ x:z + slag(., W)"), example.Fit("Fe", "y ~ I(x*z) + slag(x*z, W)"));

        Near.Relative(expected.Estimates.Coefficients, fit.Estimates.Coefficients, 1e-10);
        Near.Relative(expected.Impacts()[0].Total.Value, Assert.Single(fit.Impacts()).Total.Value, 1e-10);
        Assert.Contains("slag(x:z, W)", Assert.Single(fit.Warnings));
    }

    [Theory]
    [InlineData("u = FE + FE(time)")]
    [InlineData("u = FE + AR1(SAR(W))")]
    [InlineData("y = LAG(W) + u; u = RE")]
    [InlineData("u = FE + RW(SAR(W)) + IID")]
    [InlineData("u = RE(by: g) + RE + RW")]
    public void The_errors_of_the_effects_are_those_of_the_dense_reference(string spec)
    {
        var estimator = SpecCompiler.Compile(spec);
        var madeUp = new MadeUpCase(estimator.Model, seed: 1, MadeUpWeights.Shared, gaps: 3);

        var effects = Verification.AtTrueParameters(estimator, madeUp).EffectEstimates();

        Near.Relative(new Goldberger(madeUp.Dense).EffectVariances(), Errors(effects).Select(error => error * error), 1e-8);
    }
}
