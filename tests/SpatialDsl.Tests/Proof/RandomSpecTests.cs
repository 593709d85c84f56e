using CsCheck;
using SpatialDsl.Reference;
using SpatialDsl.Scripting;

namespace SpatialDsl.Tests.Proof;

public class RandomSpecTests
{
    private static readonly Gen<string> WeightsName = Gen.OneOfConst("W", "W", "M", "W1", "K");

    private static readonly Gen<string> NewFilter = Gen.OneOf(
        WeightsName.Select(w => $"SAR({w})"),
        WeightsName.Select(m => $"SMA({m})"),
        Gen.Select(WeightsName, WeightsName, (w, m) => $"SARMA({w}, {m})")
    );

    private static readonly Gen<string> Filter = Gen.Frequency((1, Gen.Const("")), (2, Gen.Const("F")), (3, NewFilter));

    private static readonly Gen<string[]> Effects = Gen.Frequency(
        (1, Gen.Const(Array.Empty<string>())),
        (1, Gen.Const(new[] { "FE" })),
        (4, Filter.Select(f => new[] { Effect(f, null) })),
        (1, Filter.Select(f => new[] { Effect(f, "g") })),
        (2, Gen.Select(Filter, Filter, (f, g) => new[] { Effect(f, "g"), Effect(g, null) })),
        (1, Gen.Select(Filter, Filter, Filter, (f, g, h) => new[] { Effect(f, null), Effect(g, "g"), Effect(h, "h") }))
    );

    private static readonly Gen<string> Spec = Gen.Select(
        Effects,
        Filter,
        NewFilter,
        Gen.Bool,
        Gen.Frequency((2, Gen.Const("")), (1, WeightsName)),
        Gen.Int[0, 7],
        Write
    );

    [Fact]
    public void Random_specs_match_the_dense_reference()
    {
        var random = new PCG(1, 2026);
        for (var seed = 0; seed < 80; seed++)
        {
            AssertAgreement(Spec.Generate(random, null, out _), seed);
        }
    }

    // Structures that a random draw seldom hits.
    [Theory]
    [InlineData("F = SARMA(W, M); y = LAG(K) + u; u = RE(F, by: g) + RE(F, by: h) + RE(F) + AR1(F)")]
    [InlineData("F = SMA(W); u = RE(F, by: g) + AR1(F)")]
    [InlineData("y = LAG(W) + u; u = RE(A1) + RE(SAR(K), by: g) + AR1(A2)")]
    [InlineData("u = RE(SMA(K)) + AR1(SMA(W))")]
    [InlineData("y = LAG(W) + u; u = FE + FE(time) + AR1(SARMA(W, M))")]
    public void Rare_structures_match_the_dense_reference(string spec) => AssertAgreement(spec, 1);

    private static void AssertAgreement(string spec, int seed)
    {
        foreach (var (name, results) in Verification.RunAll(SpecCompiler.Compile(spec), seed))
        {
            Assert.All(results, result =>
                Assert.True(result.Agrees, $"{spec}, seed {seed}, {name}: {result.Quantity} is off by {result.Difference}")
            );
        }
    }

    private static string Effect(string filter, string group) =>
        string.Join(", ", new[] { filter, group is null ? "" : $"by: {group}" }.Where(part => part != ""))
            is { Length: > 0 } inside
            ? $"RE({inside})"
            : "RE";

    private static string Write(string[] effects, string filter, string shared, bool ar1, string lag, int time)
    {
        var remainder = (ar1, filter) switch
        {
            (true, "") => "AR1",
            (true, _) => $"AR1({filter})",
            (false, "") => "IID",
            _ => filter,
        };
        var sum = string.Join(" + ", [.. effects, .. time == 0 ? new[] { "FE(time)" } : [], remainder]);
        var definition = sum.Split('(', ')', ',', ' ').Contains("F") ? $"F = {shared}; " : "";
        return $"{definition}{(lag == "" ? "" : $"y = LAG({lag}) + u; ")}u = {sum}";
    }
}
