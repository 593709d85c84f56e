using SpatialDsl.Language.Models;

namespace SpatialDsl.Language.Tests;

public class ModelPrinterTests
{
    [Theory]
    [InlineData("u = IID")]
    [InlineData("u = RE + AR1")]
    [InlineData("u = RE(SAR(W)) + SAR(W)")]
    [InlineData("u = FE + FE(time) + AR1(SARMA(W, M))")]
    [InlineData("A = SAR(W); u = RE(A, by: group) + RE(A) + A")]
    [InlineData("B = SMA(A); u = RE(B, by: `a; #b`) + AR1(B)")]
    [InlineData("y = LAG(W) + u; u = RE + IID")]
    [InlineData("u = RE + IID; method = FGLS(Amemiya)")]
    [InlineData("u = SMA(W); method = GM")]
    [InlineData("u = SAR(W); method = MEAN(GM)")]
    public void Canonical_text_prints_as_itself(string text) => Assert.Equal(text, ModelPrinter.Print(Read.Spec(text)));

    [Theory]
    [InlineData("# Docs\nlog(y) ~ log(p/c) + a*b - 1\nmethod=ML;u=RE", "u = RE + IID")]
    [InlineData("u = AR1(F) + RE(A1); F = SAR(K)", "u = RE(SARMA(W1, M1)) + AR1(SAR(K))")]
    [InlineData("u = A2 + RE(A2)", "A = SARMA(W2, M2); u = RE(A) + A")]
    [InlineData("u = RE(by: `g`) + RE; method = FGLS(SwamyArora)", "u = RE(by: g) + RE + IID; method = FGLS")]
    public void Other_text_prints_in_canonical_form(string text, string canonical) =>
        Assert.Equal(canonical, ModelPrinter.Print(Read.Spec(text)));
}
