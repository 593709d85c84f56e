using SpatialDsl.Scripting;
using static SpatialDsl.Tests.Methods.Studies;

namespace SpatialDsl.Tests.Hypotheses;

public class CommonFactorTests
{
    private const string Plain = "log(gsp) ~ log(emp)";
    private const string Durbin = Plain + " + slag(log(emp), W)";
    private const string CrimeDurbin = Crime + " + slag(inc, W) + slag(hoval, W)";

    [Fact]
    public void It_matches_spatialreg()
    {
        var result = SpecificationTests.LikelihoodRatio(
            Lag.Fit(Columbus, Neighbourhoods, CrimeDurbin),
            PooledSar.Fit(Columbus, Neighbourhoods, Crime)
        );
        Near(4.27817646, result.Statistic);
        Assert.Equal("chi2(2)", result.Distribution);
        Assert.EndsWith("each lagged regressor's coefficient is -gamma times the regressor's own.", result.NullHypothesis);
    }

    // At γ = λ, the Durbin model with θ = −γβ imposed must have the error model's likelihood.
    [Theory]
    [InlineData("u = FE + SAR(W)", "u = FE")]
    [InlineData("u = FE + FE(time) + SAR(W)", "u = FE + FE(time)")]
    [InlineData("A = SAR(W); u = RE(A) + A", "u = RE")]
    [InlineData("u = FE + AR1(SAR(W))", "u = FE + AR1")]
    [InlineData("u = SARMA(W, W)", "u = SMA(W)")]
    public void The_error_model_is_the_restricted_durbin_model(string error, string rest)
    {
        var (small, lag) = (Fit(error, Plain), SpecCompiler.Compile("y = LAG(W) + u; " + rest));
        var lambda = small.ParameterEstimates["lambda"].Value;
        var restricted = lag.Fit(
            Productivity,
            States48,
            FormattableString.Invariant($"log(gsp) ~ I(log(emp) - ({lambda:F15}) * slag(log(emp), W))"),
            new() { Fixed = new Dictionary<string, double> { ["gamma"] = lambda } }
        );
        var large = lag.Fit(Productivity, States48, Durbin);

        var result = SpecificationTests.LikelihoodRatio(small, large);

        Assert.Equal(2 * (large.LogLikelihood.Value - restricted.LogLikelihood.Value), result.Statistic, 1e-4);
        Assert.Equal("chi2(1)", result.Distribution);
    }

    [Fact]
    public void Further_restrictions_are_named_and_counted()
    {
        var result = SpecificationTests.LikelihoodRatio(
            Fit("u = SAR(W)", Plain),
            LagRe.Fit(Productivity, States48, Durbin + " + unemp")
        );
        Assert.Equal("0.5 chi2(2) + 0.5 chi2(3)", result.Distribution);
        Assert.Matches("sigma2_mu = 0, each lagged .* the further coefficients are zero", result.NullHypothesis);
    }

    [Theory]
    [InlineData("u = FE + SAR(W)", "u = FE", Plain + " + slag(unemp, W)", "lacks the spatial lag of log(emp)")]
    [InlineData("u = RE + SAR(W)", "u = RE", Durbin, "leaves RE outside its filter")]
    [InlineData("u = SMA(W)", "u = IID", Durbin, "nothing in the place")]
    public void What_has_no_common_factor_is_refused(string error, string rest, string formula, string reason) =>
        AssertRefused(reason, Fit(error, Plain), Fit("y = LAG(W) + u; " + rest, formula));

    [Fact]
    public void The_weights_must_be_the_same() =>
        AssertRefused("nothing in the place", Fit("u = SAR(W)", Plain), Lag.Fit(Productivity, Nearest48, Durbin));

    [Fact]
    public void Weights_whose_rows_differ_in_sum_need_the_lag_of_the_constant()
    {
        var w = Weights.FromLinks(States48.Ids, States48.Links, WeightsStyle.Binary);
        var error = PooledSar.Fit(Productivity, w, Plain);
        AssertRefused("slag(1, W)", error, Lag.Fit(Productivity, w, Durbin));
        Assert.Equal(
            "chi2(2)",
            SpecificationTests.LikelihoodRatio(error, Lag.Fit(Productivity, w, Durbin + " + slag(1, W)")).Distribution
        );
        AssertRefused(
            "row-standardised",
            SpecCompiler.Compile("u = FE(time) + SAR(W)").Fit(Productivity, w, Plain),
            SpecCompiler.Compile("y = LAG(W) + u; u = FE(time)").Fit(Productivity, w, Durbin)
        );
    }

    private static FittedModel Fit(string spec, string formula) =>
        SpecCompiler.Compile(spec).Fit(Productivity, States48, formula);

    private static void AssertRefused(string reason, FittedModel a, FittedModel b) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => SpecificationTests.LikelihoodRatio(a, b)).Message);
}
