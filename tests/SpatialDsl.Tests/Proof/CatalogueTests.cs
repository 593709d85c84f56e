using System.Globalization;
using SpatialDsl.Reference;
using SpatialDsl.Scripting;

namespace SpatialDsl.Tests.Proof;

public class CatalogueTests
{
    public static TheoryData<string> Names => [.. Catalogue.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public Task Numbers_match_the_dense_reference(string name)
    {
        var cases = Verification.RunAll(Catalogue.Get(name), seed: 1).ToList();

        Assert.All(cases.SelectMany(c => c.Results), result =>
            Assert.True(result.Agrees, $"{result.Quantity} is off by {result.Difference}")
        );
        var lines = cases[0]
            .Results.SelectMany(result =>
                new[] { result.Quantity, $"  generated {Row(result.Generated)}", $"  reference {Row(result.Reference)}" }
            );
        return Verify(string.Join("\n", lines.Prepend($"The first values of each quantity, on {cases[0].Case}")))
            .UseDirectory("Numbers")
            .UseFileName(name);
    }

    [Fact]
    public void Verification_fails_for_code_of_another_model()
    {
        var impostor = new Estimator("Impostor", "u = RE(SAR(W)) + IID", ReSar.Estimator.Code);

        var results = Verification.RunAll(impostor, seed: 1).First().Results;

        Assert.All(results, result => Assert.False(result.Agrees, result.Quantity));
    }

    [Fact]
    public void A_spec_with_the_structure_of_an_entry_reuses_its_code()
    {
        Assert.Same(
            SpatialNested.Estimator.Code,
            SpecCompiler.Compile("y ~ x\nQ = SAR(W); u = RE(Q, by: region) + RE(Q) + Q").Code
        );
        Assert.Same(Re.Estimator.Code, SpecCompiler.Compile("u=RE").Code);
        Assert.Same(SpecCompiler.Compile("u = AR1(SMA(K))").Code, SpecCompiler.Compile("F = SMA(K); u = AR1(F)").Code);
    }

    // Baltagi and Liu's eight cases. A value that is not a number names the case's parameter that it equals.
    [Theory]
    [InlineData("ReSarAr1", "0", "0", "lambda", "0", "rho")]
    [InlineData("ReAr1", "0", "0", "0", "0", "rho")]
    [InlineData("ReSar", "0", "0", "lambda", "0", "0")]
    [InlineData("ReSma", "0", "0", "0", "delta", "0")]
    [InlineData("SarRe", "lambda", "0", "lambda", "0", "0")]
    [InlineData("SmaRe", "0", "delta", "0", "delta", "0")]
    [InlineData("GeneralizedSar", "lambda1", "0", "lambda2", "0", "0")]
    [InlineData("Re", "0", "0", "0", "0", "0")]
    public void Special_cases_equal_General(string name, string lambda1, string delta1, string lambda2, string delta2, string rho)
    {
        var example = Example.Productivity;
        var (training, future) = example.Panel.Holdout(3);
        var special = Catalogue.Get(name).Fit(training, example.W, example.Formula);
        var held = General
            .Estimator.ParameterNames.Zip(["sigma2_mu", lambda1, delta1, lambda2, delta2, rho, "sigma2_e"])
            .ToDictionary(pair => pair.First, pair => pair.Second == "0" ? 0 : special.ParameterEstimates[pair.Second].Value);

        var general = General.Fit(training, example.W, formula: example.Formula, options: new() { Fixed = held });

        Assert.Equal(special.LogLikelihood.Value, general.LogLikelihood.Value, 1e-8);
        Near.Absolute(special.Forecast(future).Select(p => p.Value), general.Forecast(future).Select(p => p.Value), 1e-8);
        Near.Relative(
            special.Forecast(future).Select(p => p.StdError.Value),
            general.Forecast(future).Select(p => p.StdError.Value),
            1e-8
        );
    }

    // The nudge keeps exact decimals such as 1.23455, and zeros, off the edge of rounding.
    private static string Row(double[] values) =>
        string.Concat(values.Take(6).Select(value => (value + 1e-9).ToString("F4", CultureInfo.InvariantCulture).PadLeft(11)));
}
