using SpatialDsl.Language.Diagnostics;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Language.Tests;

public class SpecBindingTests
{
    [Theory]
    [InlineData("u = IID", "sigma2_e")]
    [InlineData("u = FE + FE(time) + AR1", "rho sigma2_e")]
    [InlineData("A = SAR(W); u = RE(A) + A", "sigma2_mu lambda:W sigma2_e")]
    [InlineData("u = RE(SAR(W)) + SAR(W)", "sigma2_mu lambda1:W lambda2:W sigma2_e")]
    [InlineData("u = SAR(K) + RE(SMA(W))", "sigma2_mu delta1:W lambda2:K sigma2_e")]
    [InlineData("u = RE(A1) + AR1(SARMA(W,M))", "sigma2_mu lambda1:W1 delta1:M1 lambda2:W delta2:M rho sigma2_e")]
    [InlineData("u = A2", "lambda:W2 delta:M2 sigma2_e")]
    [InlineData("u = A1; A1 = SMA(K)", "delta:K sigma2_e")]
    [InlineData("u = RE(B) + A; B = A; A = SAR(W)", "sigma2_mu lambda:W sigma2_e")]
    [InlineData("A = SAR(W); u = RE(SMA(M)) + RE(by: g, A) + A", "sigma2_mu sigma2_g delta1:M lambda2:W sigma2_e")]
    [InlineData("u = RE(by: time); y = u + LAG(K)", "sigma2_time gamma:K sigma2_e")]
    public void Filters_are_shared_by_name_and_numbered_effects_first(string text, string parameters) =>
        Assert.Equal(
            parameters,
            string.Join(" ", Read.Spec(text).Parameters.Select(each => $"{each.Name}:{each.Weights}".TrimEnd(':')))
        );

    [Theory]
    [InlineData("u = IID", false, false)]
    [InlineData("u = FE", true, false)]
    [InlineData("u = RE + FE(time)", false, true)]
    public void Fixed_effects_are_of_units_or_periods(string text, bool units, bool periods) =>
        Assert.Equal((units, periods), (Read.Spec(text).Has(TermKind.FixedUnit), Read.Spec(text).Has(TermKind.FixedPeriod)));

    [Fact]
    public void Spacing_and_line_ends_do_not_matter() =>
        Assert.Equal(
            Read.Spec("A=SAR(W);u=RE(A,by:g)+A"),
            Read.Spec("\uFEFF\r\n\tA\u00A0= SAR ( W ) # why; not\r;; u = RE( A , by : g ) + A ;\r\n")
        );

    [Fact]
    public void Only_leading_comments_are_documentation() =>
        Assert.Equal("One.\n\nTwo <b>.", Read.Spec("# One.\r\n#\r\n## Two <b>. \r\nu = IID # no\r\n# nor this").Documentation);

    [Fact]
    public void A_spec_keeps_its_formula_as_written() =>
        Assert.Equal("u ~ y + `a#b`", Read.Spec("u = IID;  u ~ y + `a#b`  # comment").Formula.Text);

    [Theory]
    [InlineData("u = FE + AR1", "ML", "MaximumLikelihood", false)]
    [InlineData("u = RE + FE(time)", "FGLS", "SwamyArora", false)]
    [InlineData("u = RE + RE(by: g)", "FGLS(SwamyArora)", "SwamyArora", false)]
    [InlineData("u = RE", "FGLS(Amemiya)", "Amemiya", false)]
    [InlineData("u = RE", "FGLS(WallaceHussain)", "WallaceHussain", false)]
    [InlineData("u = RE", "FGLS(Nerlove)", "Nerlove", false)]
    [InlineData("u = FE(time) + SMA(W)", "GM", "FullyWeightedMoments", false)]
    [InlineData("A = SAR(W); u = RE(A) + A", "GM(Full)", "FullyWeightedMoments", false)]
    [InlineData("A = SMA(W); u = RE(A) + A", "GM(Partial)", "PartiallyWeightedMoments", false)]
    [InlineData("A = SAR(W); u = RE(A) + A", "GM(Initial)", "InitialMoments", false)]
    [InlineData("y = LAG(W) + u; u = A1", "MEAN(ML)", "MaximumLikelihood", true)]
    [InlineData("u = SAR(W)", "MEAN(GM)", "FullyWeightedMoments", true)]
    public void A_method_binds_where_it_suits(string spec, string method, string kind, bool isMean) =>
        Assert.Equal(new(Enum.Parse<MethodKind>(kind), isMean), Read.Spec($"method = {method}; {spec}").Method);

    [Theory]
    [InlineData("FGLS", "u = FE")]
    [InlineData("FGLS", "u = RE(by: g)")]
    [InlineData("FGLS", "u = RE(SAR(W))")]
    [InlineData("FGLS", "u = RE + RE(by: g) + RE(by: h)")]
    [InlineData("FGLS", "u = RE; y = LAG(W) + u")]
    [InlineData("GM", "u = IID")]
    [InlineData("GM", "u = SARMA(W, M)")]
    [InlineData("GM", "u = FE + SAR(W)")]
    [InlineData("GM", "u = AR1(SAR(W))")]
    [InlineData("GM", "u = RE(SAR(W)) + SAR(W)")]
    [InlineData("GM", "A = SAR(W); u = RE(A, by: g) + A")]
    [InlineData("MEAN(ML)", "u = AR1")]
    [InlineData("MEAN(ML)", "u = FE(time)")]
    [InlineData("MEAN(GM)", "u = SAR(W); y = LAG(W) + u")]
    public void A_method_is_refused_elsewhere(string method, string spec) =>
        Assert.Equal(
            DiagnosticKinds.UnsuitableMethod,
            Assert.Single(SpecReader.ReadSpec($"method = {method}; {spec}").Diagnostics).Kind
        );
}
