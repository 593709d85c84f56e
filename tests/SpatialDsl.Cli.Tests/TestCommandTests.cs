namespace SpatialDsl.Cli.Tests;

public class TestCommandTests : ToolTest
{
    [Fact]
    public Task A_cross_section_gets_the_spatial_tests_and_says_what_it_skipped() =>
        Snapshot("Test", Run("test --example columbus").Text);

    [Fact]
    public void A_panel_with_weights_gets_them_all()
    {
        var outcome = Run("test --example productivity --json");
        Assert.Equal(9.52541563, outcome.Number("tests", "hausman", "statistic"), 1e-7);
        Assert.Equal(
            (16, 0),
            (outcome.Json.GetProperty("tests").GetPropertyCount(), outcome.Json.GetProperty("skipped").GetPropertyCount())
        );
    }

    [Fact]
    public void Without_weights_the_spatial_tests_are_skipped()
    {
        Save("p.csv", ExampleLines("productivity.csv"));
        var text = Run("test --data $/p.csv --unit state --time year --formula log(gsp)~log(emp) --holdout 2 --format csv").Text;
        Assert.Contains("\"F(47, 671)\"", text);
        Assert.Contains("moran,Moran's I,,,,,Skipped. It needs spatial weights named W.", text);
    }

    [Fact]
    public void Two_specs_get_their_likelihood_ratio() =>
        Assert.Equal(
            2 * (1491.65885 - 826.981714),
            Run("test ReSar Pooled --example productivity --json").Number("tests", "likelihoodRatio", "statistic"),
            1e-3
        );

    [Theory]
    [InlineData("Re", "takes two specs")]
    [InlineData("ReSar ReSma", "not a special case")]
    [InlineData("Fe Re", "cannot be compared")]
    [InlineData("Pooled Fe --formula gsp~region", "FE absorbs region")]
    [InlineData("--fix rho=0.5", "only to the likelihood ratio")]
    public void Bad_input_is_refused(string arguments, string message) =>
        Run($"test {arguments} --example productivity").AssertBadInput(message);
}
