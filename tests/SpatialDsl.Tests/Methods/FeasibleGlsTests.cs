using SpatialDsl.Scripting;
using static SpatialDsl.Tests.Methods.Studies;

namespace SpatialDsl.Tests.Methods;

public class FeasibleGlsTests
{
    // From plm 2.6-2.
    [Theory]
    [InlineData(
        "SwamyArora",
        0.00683771932,
        0.00145443522,
        new[] { 2.135411, 0.00443858847, 0.310548434, 0.729670533, -0.00617247301 }
    )]
    [InlineData(
        "Amemiya",
        0.00794744339,
        0.00144686004,
        new[] { 2.15639936, 0.00125009426, 0.308711187, 0.733784819, -0.00608726774 }
    )]
    [InlineData(
        "WallaceHussain",
        0.00613893243,
        0.00157449203,
        new[] { 2.10881648, 0.00860471288, 0.312834504, 0.724345596, -0.00627999168 }
    )]
    [InlineData(
        "Nerlove",
        0.00820345818,
        0.00136175062,
        new[] { 2.1683054, -0.00052442871, 0.307660262, 0.736084376, -0.00603884859 }
    )]
    public void Each_variant_matches_plm(string variant, double effect, double remainder, double[] coefficients)
    {
        var fit = SpecCompiler.Compile($"u = RE; method = FGLS({variant})").Fit(Productivity, null, Output);
        Near([effect, remainder], fit.ParameterEstimates.Values());
        Near(coefficients, fit.Coefficients.Values());
        Assert.Null(fit.LogLikelihood);
        Assert.Empty(fit.Warnings);
    }

    [Theory]
    [InlineData("RE(by: region) + RE")]
    [InlineData("RE + RE(by: region)")]
    public void Nested_effects_match_plm_in_either_order(string effects)
    {
        var fit = SpecCompiler.Compile($"u = {effects}; method = FGLS").Fit(Productivity, null, Output);
        Near(0.00335761037, fit.ParameterEstimates["sigma2_region"].Value);
        Near(0.00448950752, fit.ParameterEstimates["sigma2_mu"].Value);
        Near(0.00145443522, fit.ParameterEstimates["sigma2_e"].Value);
        Near([2.04428057, 0.0193977784, 0.313759545, 0.717834419, -0.00654231482], fit.Coefficients.Values());
    }

    [Theory]
    [InlineData("SwamyArora")]
    [InlineData("Amemiya")]
    [InlineData("WallaceHussain")]
    [InlineData("Nerlove")]
    public void A_regressor_that_time_leaves_alone_is_not_taken_for_an_effect(string variant)
    {
        var panel = new Panel(
            Productivity.Table.With(
                "shifted",
                Productivity.Table.Numbers("gsp").Zip(Productivity.Table.Numbers("region"), (y, z) => y * Math.Exp(z))
            ),
            "state",
            "year"
        );
        var estimator = SpecCompiler.Compile($"u = RE; method = FGLS({variant})");
        var (plain, shifted) = (
            estimator.Fit(panel, null, "log(gsp) ~ log(emp) + region"),
            estimator.Fit(panel, null, "log(shifted) ~ log(emp) + region")
        );
        Near(plain.ParameterEstimates.Values(), shifted.ParameterEstimates.Values());
        Near(plain.Coefficients["region"].Value + 1, shifted.Coefficients["region"].Value);
    }

    [Fact]
    public void A_negative_variance_becomes_zero_and_leaves_least_squares()
    {
        var noise = Simulated.Panel(Weights.Ring(30), 2, seed: 1);
        var y = noise.Table.Numbers("y");
        var panel = noise.Change("y", (value, row) => row < 30 ? value : 3 - y[row - 30] + (value / 10));
        var fit = ReFgls.Fit(panel, Simulated.Formula);
        Assert.Equal(0, fit.Parameters.Sigma2Mu);
        Assert.Equal(["sigma2_mu"], fit.OnBoundary);
        Assert.Contains("negative", Assert.Single(fit.Warnings));
        Near(Pooled.Fit(panel, Simulated.Formula).Coefficients.Values(), fit.Coefficients.Values());
    }

    [Fact]
    public void Gaps_are_refused_with_a_pointer_to_ml()
    {
        var fault = Assert.Throws<InputException>(() => ReFgls.Fit(Productivity.Blank("gsp", 3), Output));
        Assert.Contains("unit 'AL' in 1973", fault.Message);
        Assert.Contains("method = ML", fault.Message);
    }

    [Theory]
    [InlineData("ReFgls")]
    [InlineData("SarReGm")]
    [InlineData("MeanSmaGm")]
    public void Dropping_the_incomplete_units_balances_the_panel(string model)
    {
        var fit = Catalogue
            .Get(model)
            .Fit(Productivity.Blank("gsp", 3), States48, Output, new() { Missing = MissingResponses.Drop });
        var rest = Productivity.Over(Productivity.Ids[1..], [.. Enumerable.Range(1, 47)]);
        Assert.Equal(Catalogue.Get(model).Fit(rest, States48.Subset(rest.Units), Output).Coefficients, fit.Coefficients);
    }

    [Fact]
    public void Fixing_every_parameter_gives_gls_even_with_gaps()
    {
        var options = new FitOptions
        {
            Fixed = new Dictionary<string, double> { ["sigma2_mu"] = 0.01, ["sigma2_e"] = 0.002 },
        };
        var panel = Productivity.Blank("gsp", 3);
        var fit = ReFgls.Fit(panel, Output, options);
        Near(Re.Fit(panel, Output, options).Coefficients.Values(), fit.Coefficients.Values(), 1e-9);
        Assert.Null(fit.LogLikelihood);
    }

    [Fact]
    public void Fixing_some_parameters_is_refused()
    {
        var options = new FitOptions { Fixed = new Dictionary<string, double> { ["sigma2_mu"] = 0.01 } };
        Assert.Contains(
            "Fix sigma2_e too",
            Assert.Throws<InputException>(() => ReFgls.Fit(Productivity, Output, options)).Message
        );
    }

    [Fact]
    public void Too_few_groups_for_the_regression_between_them_are_refused()
    {
        var panel = Productivity.Change("group", (region, _) => region % 3);
        Assert.Contains("between groups", Assert.Throws<InputException>(() => NestedFgls.Fit(panel, Output)).Message);
    }

    [Fact]
    public void The_forecast_adds_a_shrunken_mean_residual()
    {
        var (training, future) = Productivity.Holdout(1);
        var fit = ReFgls.Fit(training, "log(gsp) ~ 1");
        var (constant, effect) = (fit.Coefficients[0].Value, 16 * fit.Parameters.Sigma2Mu);
        var alabama = Productivity.Table.Numbers("gsp").Take(16).Average(Math.Log);
        Near(
            constant + (effect / (effect + fit.Parameters.Sigma2E) * (alabama - constant)),
            fit.Forecast(future)[0].Value,
            1e-10
        );
    }
}
