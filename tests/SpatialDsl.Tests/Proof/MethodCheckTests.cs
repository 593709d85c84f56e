using SpatialDsl.Language.Models;
using SpatialDsl.Reference;
using SpatialDsl.Scripting;

namespace SpatialDsl.Tests.Proof;

public class MethodCheckTests
{
    private const string Sar = "A = SAR(W); u = RE(A) + A";
    private const string Sma = "A = SMA(W); u = RE(A) + A";

    // Each disturbance, with every method that suits it.
    private static readonly Dictionary<string, string[]> Suited = new()
    {
        ["u = RE"] = ["ML", "FGLS(SwamyArora)", "FGLS(Amemiya)", "FGLS(WallaceHussain)", "FGLS(Nerlove)"],
        ["u = RE(by: g) + RE"] = ["ML", "FGLS"],
        [Sar] = ["ML", "GM(Initial)", "GM(Partial)", "GM(Full)"],
        [Sma] = ["ML", "GM(Initial)", "GM(Partial)", "GM(Full)"],
        ["u = SAR(W)"] = ["ML", "GM", "MEAN(ML)", "MEAN(GM)"],
        ["u = SMA(W)"] = ["ML", "GM", "MEAN(ML)", "MEAN(GM)"],
    };

    public static TheoryData<string> Names => CatalogueTests.Names;

    public static TheoryData<string> Disturbances => [.. Suited.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_catalogues_estimates_are_those_of_the_dense_methods(string name) => AssertAgreement(Catalogue.Get(name), 1);

    [Theory]
    [MemberData(nameof(Disturbances))]
    public void Each_method_passes_as_itself_and_fails_as_any_other(string disturbance)
    {
        var estimators = Array.ConvertAll(Suited[disturbance], name => SpecCompiler.Compile($"{disturbance}; method = {name}"));

        Assert.All(estimators, claimed =>
        {
            AssertAgreement(claimed, seed: 2);
            Assert.All(estimators.Where(other => other != claimed), other =>
                Assert.Contains(MethodChecks.RunAll(Impostor(claimed, other), seed: 2), check => !check.Agrees)
            );
        });
    }

    [Fact]
    public void Every_method_of_the_language_is_among_those_tried() =>
        Assert.Empty(MethodVariant.All.Select(variant => variant.Text).Except(Suited.Values.SelectMany(methods => methods)));

    [Theory]
    [InlineData("u = FE(time) + RE; method = FGLS(Amemiya)")]
    [InlineData("u = FE(time) + RE(by: g) + RE; method = FGLS")]
    [InlineData(Sma + " + FE(time); method = GM")]
    [InlineData("y = LAG(K) + u; u = SAR(W); method = MEAN(ML)")]
    [InlineData("y = LAG(W) + u; u = FE + FE(time) + AR1(SARMA(W, M))")]
    public void Period_effects_and_lags_are_checked_too(string spec) => AssertAgreement(SpecCompiler.Compile(spec), seed: 3);

    [Fact]
    public void A_point_beside_the_peak_shows_a_gain()
    {
        var sample = new DrawnSample(ReSarAr1.Estimator.Model, seed: 1, gaps: 0);
        var peak = ReSarAr1.Estimator.Fit(sample.Panel, sample.Weights, sample.Formula).ParameterEstimates;

        Assert.All(peak, moved =>
        {
            var beside = peak.ToDictionary(each => each.Name, each => each.Value);
            beside[moved.Name] += 0.1 * moved.StdError.Value;
            Assert.True(DenseMaximum.Gain(sample.Dense with { Parameters = beside }) > MethodChecks.GainTolerance);
        });
    }

    /// <summary>One spec's text with the code of another.</summary>
    private static Estimator Impostor(Estimator claimed, Estimator other) => new("Impostor", claimed.Spec, other.Code);

    private static void AssertAgreement(Estimator estimator, int seed)
    {
        var checks = MethodChecks.RunAll(estimator, seed).ToList();

        Assert.True(checks.Count >= 3);
        Assert.All(checks, check => Assert.True(check.Agrees, estimator.Spec));
    }
}
