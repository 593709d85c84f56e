using static SpatialDsl.Language.Tests.Mistakes;

namespace SpatialDsl.Language.Tests;

public class LimitTests
{
    private const int SmallStack = 256 * 1024;

    private static readonly Dictionary<string, string> AtALimit = new()
    {
        ["nesting"] = $"u = IID; y ~ {Nested("log(1 + 2*-a^", "x")}",
        ["nested terms"] = $"u = IID; y ~ {Nested("(a + b*c:", "x")}",
        ["sum"] = $"u = IID; y ~ {Nested("abs(", "x" + Repeat("+x", Limits.Operators))}",
        ["powers"] = $"u = IID; y ~ I(x{Repeat("^x", Limits.Operators)})",
        ["length"] = ("u = IID; y ~ x" + Repeat("+x", Limits.Characters))[..Limits.Characters],
        ["terms"] = "u = IID; y ~ " + string.Join("+", Enumerable.Range(0, Limits.Terms).Select(i => $"x{i}")),
        ["aliases"] =
            "u = F0"
            + string.Concat(Enumerable.Range(0, Limits.Statements - 2).Select(i => $"; F{i} = F{i + 1}"))
            + $"; F{Limits.Statements - 2} = SAR(W)",
    };

    public static TheoryData<string> Cases => [.. AtALimit.Keys];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Text_at_a_limit_is_read_and_compared_on_a_small_stack(string name) =>
        OnSmallStack(() =>
        {
            var (first, second) = (Read.Spec(AtALimit[name]), Read.Spec(AtALimit[name]));

            Assert.True(first.Equals(second) && first.GetHashCode() == second.GetHashCode());
            Assert.True(first.Formula is null || first.Formula.ColumnNames.Count > 1);
        });

    [Theory]
    [InlineData("(")]
    [InlineData("-")]
    [InlineData("x^-")]
    [InlineData("x^1e-1^")]
    [InlineData("x*")]
    [InlineData(".+")]
    public void Long_runs_are_refused_on_a_small_stack(string piece) =>
        OnSmallStack(() =>
        {
            var diagnostics = SpecReader.ReadFormula($"y ~ {Repeat(piece, (Limits.Characters - 5) / piece.Length)}x").Diagnostics;

            Assert.InRange(diagnostics.Count, 1, Limits.Diagnostics);
        });

    [Fact]
    public void A_deeply_nested_mistake_is_not_parsed_again_at_each_level()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Single(SpecReader.ReadFormula($"y ~ {Nested("log(a + b*", "$")}").Diagnostics);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5_000_000);
    }

    private static string Nested(string opening, string core) =>
        Repeat(opening, Limits.Nesting) + core + Repeat(")", Limits.Nesting);

    private static void OnSmallStack(Action action)
    {
        Exception failure = null;
        var thread = new Thread(() => failure = Record.Exception(action), SmallStack);
        thread.Start();
        thread.Join();
        Assert.Null(failure);
    }
}
