namespace SpatialDsl.Language.Tests;

/// <summary>Invalid texts, whose diagnostics the snapshots hold.</summary>
internal static class Mistakes
{
    public static readonly Dictionary<string, string[]> ByTopic = new()
    {
        ["Syntax"] =
        [
            "u = RE +", "u =", "u = RE IID", "u = RE + + + IID", "RE + IID", "u = RE +\n  * IID", "u = RE, IID",
            "u = RE(by = region)", "u = RE(by:)", "u = SARMA(W,)", "u = AR1(SAR(W)", "u = SAR(W))", "u = RE(by: `a b)",
            "u = RE(by: ``)", "u = RE(by: \"region\")", "A <- SAR(W)", "u = SAR[W]", "// comment\nu = IID",
            "u = RE \u001B[31m+ IID", "u = RE $ IID", "u = SAR(W\nA = = B",
        ],
        ["Limits"] =
        [
            "u = IID #" + new string('x', Limits.Characters),
            Repeat("A = B\n", Limits.Statements + 1),
            "u = " + Repeat("AR1(", Limits.Nesting + 1),
            $"u = IID; y ~ I(x{Repeat(" + x", Limits.Operators + 1)}) + z",
            "u = IID; y ~ a*b*c*d*e*f*g*h*i*j + k",
            "u = IID; y ~ a*b*c*d*e*f*g*h" + Repeat("*a", 8),
            "u = RE" + string.Concat(Enumerable.Range(0, Limits.RandomEffects).Select(group => $" + RE(by: g{group})")),
        ],
        ["Statements"] =
        [
            "", "log(y) ~ x", "u = RE; u = FE", "u = IID; y ~ x; y ~ z", "u = IID; method = ML; method = ML", "U = RE + IID",
            "u = SAR(W); Method = GM", "u = IID; sales = LAG(W) + u", "u = IID; log(sales) = price", "u = IID; sales = a + b",
            "u = IID; y = a + b", "u = IID; y = LAG(W)", "u = IID; y = lag(W) + u", "u = IID; y = LAG(W, M) + u",
        ],
        ["Names"] =
        [
            "u = RE + AR1(SRA(W))", "u = AR1(IID)", "u = RE(region)", "Near = SAR(W); u = RE(Naer)", "u = RE(A) + A",
            "A = SAR(W); u = RE", "A = SAR(W); B = A; u = RE", "A = A; u = A", "A = B; B = A; u = RE(A) + B",
            "A = SAR(W); A = SMA(W); u = A", "RE = SAR(W); u = RE", "A = SAR(W) + SMA(M); u = A", "A = SAR(W); u = A(W)",
            "W = SAR(W); u = W", "u = SAR(A1)", "u = SAR(SMA(W))", "u = SAR(Wé)", "u = SAR(0.5)", "u = SAR(u)",
        ],
        ["Disturbance"] =
        [
            "u = re + iid", "u = RE + AR(1)", "u = RE + noise", "u = RE - 1", "u = RE * IID", "u = LAG(W) + IID", "u = SAR",
            "u = SARMA(W)", "u = IID(W)", "u = AR1()", "u = FE(year)", "u = RE(SAR(W), SMA(W))", "u = RE(By: g)",
            "u = RE(by: a:b)", "u = RE(by: mu)", "u = RE(by: `e`)", "u = SAR(W) + IID", "u = AR1 + SAR(W)",
            "u = SAR(W) + SMA(M)", "u = A1 + A2", "u = FE + RE(by: g)", "u = RE + RE(SAR(W))", "u = RE(by: g) + RE(by: `g`)",
            "u = FE + FE", "u = FE(time) + FE(time)", "lgo(y) ~ x^2\nu = RE + FE + AR1(sar(W))\nmethod = GMM",
        ],
        ["Methods"] =
        [
            "u = IID; method = ml", "u = IID; method = OLS", "u = IID; method = Bayes", "u = IID; method = ML(fast)",
            "u = IID; method = MEAN", "u = IID; method = MEAN(FGLS)", "u = RE; method = FGLS(Amemya)",
            "u = RE + AR1; method = FGLS", "u = RE(by: g) + RE; method = FGLS(Nerlove)", "u = RE + SAR(W); method = GM",
            "u = SAR(W); method = GM(Full)", "u = FE; method = MEAN(ML)", "u = IID; method = MEAN(GM)",
        ],
    };

    public static readonly string[] InFormulas =
    [
        " ", "y = x", "y ~ x; u = RE", "~ x", "y ~", "y ~ x | state", "y ~ I(x**2)", "y ~ 2x", "y ~ x \u2212 1", "y ~ I(x > 0)",
        "sales/pop ~ x", "factor(y) ~ x", "slag(y, W) ~ x", "1990 ~ x", "y ~ x^2", "y ~ a/b", "y ~ .", "y ~ a - b",
        "y ~ 2*x", "y ~ a:-b", "y ~ ln(x)", "y ~ Log(x)", "y ~ sin(x)", "y ~ poly(x, 2)", "y ~ lag(x)", "y ~ x + SAR(W)",
        "y ~ log(x, 10)", "y ~ slag(x)", "y ~ slag(x, 2)", "y ~ factor(a + b)", "y ~ log(factor(c))", "y ~ I(a:b)",
        "y ~ I(1e999*x)", "log(y) ~ x + x:log( y )", "y ~ slag(y, W)",
    ];

    public static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
