using System.Reflection;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;

namespace SpatialDsl.Language.Tests;

public class PlanKeyTests
{
    [Theory]
    [InlineData(typeof(Model))]
    [InlineData(typeof(ModelTerm))]
    [InlineData(typeof(SpatialFilter))]
    [InlineData(typeof(EstimationMethod))]
    public void The_key_holds_every_field_of_a_model(Type type)
    {
        var key = Key("u = RE + SAR(W)");
        var fields = type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);

        Assert.NotEmpty(fields);
        Assert.All(fields, field => Assert.Contains($" {field.Name.Trim('<').Split('>')[0]} = ", key));
    }

    [Fact]
    public void Formulas_comments_and_names_are_no_part_of_the_key() =>
        Assert.Equal(Key("A = SAR(W); u = RE(A, by: g) + A"), Key("# Why\ny ~ x; Q = SAR(W); u = Q + RE(by: `a b`, Q)"));

    [Theory]
    [InlineData("u = RE(SAR(W)) + SAR(W)")]
    [InlineData("A = SAR(M); u = RE(A) + A")]
    [InlineData("A = SAR(W); u = RE(A) + AR1(A)")]
    [InlineData("A = SAR(W); u = RE(A, by: g) + A")]
    [InlineData("A = SAR(W); u = RE(A) + A; method = GM")]
    [InlineData("A = SAR(W); u = RE(A) + A; y = LAG(W) + u")]
    public void Another_structure_has_another_key(string spec) => Assert.NotEqual(Key("A = SAR(W); u = RE(A) + A"), Key(spec));

    [Fact]
    public void Lengths_of_seasons_and_columns_of_weights_are_no_part_of_the_key() =>
        Assert.Equal(Key("u = SEASON(4); variance = INVERSE(pop)"), Key("u = SEASON(12); variance = INVERSE(area)"));

    [Fact]
    public void Orders_scopes_and_kinds_of_variance_have_keys_of_their_own()
    {
        string[] sums = ["AR1", "AR(1)", "AR(2)", "MA(2)", "ARIMA(2, 1, 0)", "AR(2) + IID", "IID + COMMON(AR(2))"];
        string[] variances = ["", "variance = UNIT", "variance = INVERSE(w)"];

        Assert.Distinct(sums.SelectMany(sum => variances.Select(variance => Key($"u = {sum}; {variance}"))));
    }

    private static string Key(string spec) => Plan.Lower(Read.Spec(spec)).Key;
}
