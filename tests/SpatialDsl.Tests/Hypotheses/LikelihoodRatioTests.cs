using MathNet.Numerics.Distributions;
using SpatialDsl.Scripting;
using static SpatialDsl.Tests.Methods.Studies;

namespace SpatialDsl.Tests.Hypotheses;

public class LikelihoodRatioTests
{
    private const string Short = "log(gsp) ~ log(emp)";

    [Fact]
    public void It_matches_spatialreg_in_either_order()
    {
        FittedModel plain = Pooled.Fit(Columbus, Crime),
            lag = Lag.Fit(Columbus, Neighbourhoods, Crime);
        var result = SpecificationTests.LikelihoodRatio(lag, plain);
        Near([8.417917552, 0.003715410994], [result.Statistic, result.PValue], 1e-4);
        Assert.Equal(result, SpecificationTests.LikelihoodRatio(plain, lag));
        Assert.Equal(("Pooled is enough: in Lag, gamma = 0.", null), (result.NullHypothesis, result.Note));
    }

    [Fact]
    public void A_variance_on_its_bound_halves_the_p_value()
    {
        var panel = Methods.Simulated.Panel(Weights.Ring(40), 4, 2, 0.15);
        var result = SpecificationTests.LikelihoodRatio(Pooled.Fit(panel, "y ~ x"), Re.Fit(panel, "y ~ x"));
        Near((1 - ChiSquared.CDF(1, result.Statistic)) / 2, result.PValue);
        Assert.Contains("bound of sigma2_mu", result.Note);
    }

    [Theory]
    [InlineData("SarRe", "GeneralizedSar", "lambda1 = lambda2", "chi2(1)")]
    [InlineData("ReSar", "GeneralizedSar", "lambda1 = 0", "chi2(1)")]
    [InlineData("Re", "SarRe", "lambda = 0", "chi2(1)")]
    [InlineData("PooledSar", "SarRe", "sigma2_mu = 0", "0.5 chi2(0) + 0.5 chi2(1)")]
    [InlineData("Pooled", "Nested", "sigma2_group = 0 and sigma2_mu = 0", "0.5 chi2(1) + 0.5 chi2(2)")]
    [InlineData("Re", "ReSarAr1", "lambda = 0 and rho = 0", "chi2(2)")]
    [InlineData("Fe", "FeSma", "delta = 0", "chi2(1)")]
    public void The_null_hypothesis_names_the_restrictions(string small, string large, string restrictions, string distribution)
    {
        var result = SpecificationTests.LikelihoodRatio(Fit(small), Fit(large));
        Assert.Equal(
            ($"{small} is enough: in {large}, {restrictions}.", distribution),
            (result.NullHypothesis, result.Distribution)
        );
    }

    [Theory]
    [InlineData("ReSma", "ReSarAr1", "nothing in the place of ReSma's delta")]
    [InlineData("SarRe", "ReSarAr1", "nothing in the place of SarRe's lambda")]
    [InlineData("ReSar", "SpatialNested", "one lambda for parts that differ")]
    [InlineData("PooledSar", "GeneralizedSar", "lambda1 is not identified")]
    [InlineData("Re", "FeSar", "contrasts")]
    [InlineData("Fe", "PooledSar", "nothing in the place of PooledSar's lambda")]
    [InlineData("ReFgls", "ReSar", "no likelihood")]
    [InlineData("MeanOls", "PooledSar", "no likelihood")]
    [InlineData("Re", "Re", "the same model")]
    public void Models_that_are_not_nested_are_refused(string small, string large, string reason) =>
        AssertRefused(reason, Fit(small), Fit(large));

    [Fact]
    public void Other_data_are_refused()
    {
        var small = Fit("PooledSar");
        AssertRefused("same weights", small, ReSar.Fit(Productivity, Nearest48, Short));
        AssertRefused("responses differ", small, ReSar.Fit(Productivity, States48, "gsp ~ log(emp)"));
        AssertRefused("different cells", small, ReSar.Fit(Productivity.Blank("emp", 5), States48, Short));
        AssertRefused("has a regressor", small, ReSar.Fit(Productivity, States48, "log(gsp) ~ unemp + log(pc)"));
        AssertRefused("has a regressor", small, ReSar.Fit(Productivity.Change("emp", (value, _) => value + 1), States48, Short));
    }

    [Fact]
    public void Regressors_nest_by_their_values()
    {
        var large = Fe.Fit(Productivity, "log(gsp) ~ log(emp) + log(pc)");
        Assert.EndsWith(
            "the coefficient of log(pc) is zero.",
            SpecificationTests.LikelihoodRatio(Fit("Fe"), large).NullHypothesis
        );
        Assert.EndsWith(
            "1 linear restriction.",
            SpecificationTests.LikelihoodRatio(Fe.Fit(Productivity, "log(gsp) ~ log(emp*pc)"), large).NullHypothesis
        );
        Assert.Equal(
            "chi2(16)",
            SpecificationTests
                .LikelihoodRatio(Fit("Pooled"), SpecCompiler.Compile("u = FE(time)").Fit(Productivity, null, Short))
                .Distribution
        );
    }

    [Fact]
    public void A_fixed_parameter_is_a_restriction()
    {
        var held = ReSar.Fit(
            Productivity,
            States48,
            Short,
            new() { Fixed = new Dictionary<string, double> { ["lambda"] = 0.5 } }
        );
        Assert.EndsWith("lambda = 0.5.", SpecificationTests.LikelihoodRatio(held, Fit("ReSar")).NullHypothesis);
        AssertRefused("holds lambda at 0.5", Fit("Pooled"), held);
    }

    [Theory]
    [InlineData("u = IID")]
    [InlineData("u = IID", 3, 40)]
    [InlineData("u = SAR(W)")]
    [InlineData("u = SAR(W)", 3, 40)]
    [InlineData("y = LAG(W) + u; u = FE(time)", 3, 40)]
    [InlineData("u = IID; variance = INVERSE(region)")]
    [InlineData("u = IID; variance = INVERSE(region)", 3, 40)]
    public void Fixed_effects_are_tested_by_the_likelihood_with_dummies(string spec, params int[] gaps)
    {
        var panel = Productivity.Blank("gsp", gaps);
        FittedModel Of(string text, string formula) => SpecCompiler.Compile(text).Fit(panel, States48, formula);
        var small = Of(spec, Short);
        Near(
            2 * (Of(spec, Short + " + factor(state)").LogLikelihood.Value - small.LogLikelihood.Value),
            SpecificationTests.LikelihoodRatio(Of(spec.Replace("u = ", "u = FE + "), Short), small).Statistic
        );
    }

    [Fact]
    public void Without_space_that_is_the_f_test()
    {
        var result = SpecificationTests.LikelihoodRatio(Pooled.Fit(Productivity, Output), Fe.Fit(Productivity, Output));
        Near(1.16445421e-253, result.PValue);
        Assert.Equal(
            ("816 log(1 + 47/764 F(47, 764))", "Pooled is enough: in Fe, the units have no effects of their own."),
            (result.Distribution, result.NullHypothesis)
        );
    }

    private static FittedModel Fit(string name) => Catalogue.Get(name).Fit(Productivity, States48, Short);

    private static void AssertRefused(string reason, FittedModel a, FittedModel b) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => SpecificationTests.LikelihoodRatio(a, b)).Message);
}
