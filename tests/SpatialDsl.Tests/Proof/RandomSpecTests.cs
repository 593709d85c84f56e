using System.Text.RegularExpressions;
using CsCheck;
using SpatialDsl.Language;
using SpatialDsl.Language.Plans;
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

    private static readonly Gen<string> Serial = Gen.OneOfConst(
        "AR1(?)",
        "AR(2, ?)",
        "AR(3, ?)",
        "MA(1, ?)",
        "MA(2, ?)",
        "ARIMA(1, 0, 1, ?)",
        "ARIMA(0, 1, 0, ?)",
        "ARIMA(1, 1, 0, ?)",
        "ARIMA(0, 1, 1, ?)",
        "ARIMA(2, 1, 2, ?)"
    );

    /// <summary>Some terms of one scope, each with a ? for its filter.</summary>
    private static readonly Gen<string[]> Processes =
        from serial in Serial
        from length in Gen.Int[2, 4]
        from terms in Gen.Shuffle((string[])["SLOPE(?)", $"SEASON({length}, ?)", "CYCLE(4.5, 2, ?)", "RW(?)", "?", serial])
        from count in Gen.Int[1, 5]
        select terms[..count];

    private static readonly Gen<string> Sum =
        from pair in Gen.OneOfConst<string[]>([""], ["F"], ["F"], ["F", ""], ["F", "G"], ["F", "G"])
        from effects in Gen.OneOfConst<string[]>([], ["FE"], ["FE"], ["RE(?)"], ["RE(?)"])
        from own in Processes
        from picks in Gen.OneOfConst(pair).Array[7]
        from groups in Gen.OneOfConst<string[]>([], [], ["RE(by: g)"], ["RE(F, by: g)"], ["RE(SMA(K), by: g)", "RE(by: h)"])
        from shared in Gen.Frequency((3, Gen.Const("")), (1, Gen.Const("FE(time)")), (4, Processes.Select(Common)))
        from definitions in Gen.Select(NewFilter, NewFilter, (f, g) => new[] { $"F = {f}", $"G = {g}" })
        from lag in Gen.OneOfConst("", "", "y = LAG(W) + u; ", "y = LAG(K) + u; ")
        from variance in Gen.OneOfConst("", "", "UNIT", "INVERSE(pop)", "PERIOD", "UNIT * PERIOD")
        let hasShock = own.Any(term => term[0] is not ('S' or 'C'))
        let terms = effects.Concat(own).Concat(hasShock ? [] : ["?"]).Zip(picks, Filled)
        let sum = string.Join(" + ", terms.Concat(effects is ["FE"] ? [] : groups).Append(shared).Where(term => term != ""))
        let used = definitions.Where(definition => Regex.IsMatch(sum, $@"\b{definition[0]}\b"))
        select $"{string.Concat(used.Select(definition => definition + "; "))}{lag}u = {sum}{(variance == "" ? "" : "; variance = " + variance)}";

    [Fact]
    public void Random_sums_of_processes_match_the_dense_reference()
    {
        var random = new PCG(1, 2027);
        string[] specs = [.. Enumerable.Range(0, 60).Select(_ => Sum.Generate(random, null, out var _))];

        // The draw is worth little unless it reaches each way of treating space.
        var plans = specs.Select(spec => Plan.Lower(SpecReader.ReadSpec(spec).Value)).ToLookup(plan => plan.Family);
        Assert.Equal(4, plans[Family.TwoFilters].DistinctBy(plan => plan.Structure).Count());
        Assert.Equal(
            4,
            plans[Family.OneFilter]
                .Select(plan => plan.Model.Remainder.Filter)
                .DistinctBy(f => (f?.SarWeights is null, f?.SmaWeights is null))
                .Count()
        );

        // Every third seed puts a variance at zero.
        Assert.All(specs, (spec, seed) => AssertAgreement(spec, seed));
    }

    [Theory]
    [InlineData("y = LAG(K) + u; u = RE(SARMA(W, M)) + RW(SARMA(K, W1)) + COMMON(AR(2)); variance = UNIT")]
    [InlineData("F = SMA(W); u = FE + RW(F) + SAR(M) + COMMON(SEASON(3) + IID); variance = INVERSE(pop)")]
    [InlineData("F = SAR(W); u = FE + SLOPE(F) + ARIMA(1, 1, 1, F) + RW(F) + F + COMMON(RW)")]
    [InlineData("u = FE + SEASON(2, SAR(W)) + IID")]
    public void Sums_match_the_dense_reference_as_their_variances_vanish(string spec) =>
        Assert.All(Enumerable.Range(0, 6), k => AssertAgreement(spec, 3 * k));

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

    private static string Filled(string term, string filter) =>
        filter != "" ? term.Replace("?", filter)
        : term == "?" ? "IID"
        : term.Replace("(?)", "").Replace(", ?", "");

    private static string Common(string[] terms) => $"COMMON({string.Join(" + ", terms.Select(term => Filled(term, "")))})";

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
