using SpatialDsl.Language.Binding;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Language.Tests;

/// <summary>The first release let a spec use any of these words as a name, so each must go on meaning what any other name does.</summary>
public class UnreservedWordTests
{
    private const string Plain = "Plain";

    private static readonly string[] Uses =
    [
        "? = SAR(W); u = ?",
        "? = SAR(W); u = RE(?) + ?",
        "u = FE + AR1(?); ? = SMA(W)",
        "? = SAR(W); B = ?; u = RE(B, by: g) + ?",
        "B = SAR(W); ? = B; u = RE(?) + B; method = GM",
        "? = A1; u = RE + ?",
        "u = RE(SMA(?)) + SARMA(W, ?)",
        "y = LAG(?) + u; u = FE",
        "u = RE(by: ?) + RE",
        "? = SAR(W); u = RE(?, by: ?) + ?",
        "? ~ x; u = RE",
        "y ~ ? + log(?) + factor(?):x + slag(z, ?); u = RE",
    ];

    public static TheoryData<string> Words =>
        [
            .. Keywords.Processes,
            "variance",
            "UNIT",
            "INVERSE",
            "PERIOD",
            "auto",
            "PAST",
            "IV",
            "slope",
            "season",
            "walk",
            "noise",
            "cycle",
        ];

    [Theory]
    [MemberData(nameof(Words))]
    public void A_word_that_is_used_as_a_name_is_that_name(string word) =>
        Assert.All(Uses, use =>
            Assert.Equal(Meaning(use.Replace("?", Plain)).Replace(Plain, word), Meaning(use.Replace("?", word)))
        );

    [Theory]
    [InlineData("variance = UNIT; UNIT = SAR(W); u = RE + variance")]
    [InlineData("UNIT = SAR(W); variance = UNIT; u = RE + variance")]
    [InlineData("PERIOD = SAR(W); variance = PERIOD; u = RE + variance")]
    [InlineData("RW = variance; variance = SAR(W); u = RE + RW")]
    public void What_looks_like_a_variance_statement_may_name_a_filter(string spec) =>
        Assert.Equal(Read.Spec("u = RE + SAR(W)"), Read.Spec(spec));

    [Fact]
    public void A_call_is_the_process_even_beside_a_filter_of_its_name() =>
        Assert.Equal(Read.Spec("A = SAR(W); u = RW(A) + A"), Read.Spec("RW = SAR(W); u = RW(RW) + RW"));

    private static string Meaning(string spec)
    {
        var model = Read.Spec(spec);
        var variables = model.Formula?.Terms.SelectMany(term => term.Variables).Prepend(model.Formula.Response) ?? [];
        return string.Join(
            "\n",
            [ModelPrinter.Print(model), .. model.Parameters.Select(each => each.Name), .. variables.Select(each => $"{each}")]
        );
    }
}
