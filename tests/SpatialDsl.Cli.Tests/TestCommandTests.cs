namespace SpatialDsl.Cli.Tests;

public class TestCommandTests : ToolTest
{
    private const string Durbin = "y ~ x + z + slag(x,W) + slag(z,W); y = LAG(W) + u; ";

    [Fact]
    public Task A_cross_section_gets_the_spatial_tests_and_says_what_it_skipped() =>
        Snapshot("Test", Run("test --example columbus").Text);

    [Fact]
    public void A_panel_with_weights_gets_them_all()
    {
        var outcome = Run("test --example productivity --json");
        Assert.Equal(9.52541563, outcome.Number("tests", "hausman", "statistic"), 1e-7);
        Assert.Equal(
            (28, 0),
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

    // From lm.LMtests in spdep 1.2-7, on the demeaned data.
    [Theory]
    [InlineData("--formula y~x")]
    [InlineData("--formula y~x --effects unit")]
    [InlineData("--formula y~x Fe")]
    [InlineData("\"y ~ x; u = FE\"")]
    public void Unit_effects_are_not_taken_for_a_lag(string arguments)
    {
        var outcome = Run($"test {arguments} {Case("unit-effects")} --time year --json");
        Assert.Equal(
            [0.2872898848, 0.08450763981, 0.2837017108, 0.08091946583],
            new[] { "lmErrorWithin", "lmLagWithin", "robustLmErrorWithin", "robustLmLagWithin" }.Select(test =>
                outcome.Number("tests", test, "statistic")
            ),
            (a, b) => Math.Abs(a - b) < 1e-8
        );
        Assert.Equal(64.18, outcome.Number("tests", "lmLag", "statistic"), 0.005);
        Assert.Equal("unit", outcome.Json.GetProperty("effects").GetString());
        Assert.Contains(
            "unit effects",
            outcome.Json.GetProperty("tests").GetProperty("lmLag").GetProperty("caution").GetString()
        );
    }

    [Fact]
    public void The_pooled_tests_are_marked_where_they_mislead()
    {
        var command = $"test --formula y~x {Case("unit-effects")} --time year";
        Assert.Matches(@"(?s)\nLM lag under FE +0\.08.*\nMisleading here.*\nLM lag +64\.18", Run(command).Text);
        Assert.Matches(@"\nlmLag,.*Misleading here", Run(command + " --format csv").Text);
        Assert.Contains("take unit and period effects", Run(command + " --effects two-way").Text);
    }

    // From spatialreg 1.2-6. In the panel its fits have dummies, and the first two statistics are (T − 1)/T of theirs.
    [Theory]
    [InlineData("u = FE + SAR(W)", Durbin + "u = FE", 71.29355014)]
    [InlineData("u = FE + FE(time) + SAR(W)", Durbin + "u = FE + FE(time)", 73.99374208)]
    [InlineData("y = LAG(W) + u; u = FE(time)", "y ~ x + z; y = LAG(W) + u; u = FE + FE(time)", 307.8621607)]
    public void A_panel_model_is_tested_down(string small, string large, double statistic) =>
        Assert.Equal(
            statistic,
            Run($"test \"y ~ x + z; {small}\" \"{large}\" {Case("grid-panel")} --time year --json")
                .Number("tests", "likelihoodRatio", "statistic"),
            1e-5
        );

    [Theory]
    [InlineData("u = SAR(W)", 6.835, 0.0328)]
    [InlineData("y = LAG(W) + u; u = IID", 2.131, 0.344)]
    public void A_durbin_model_is_tested_down_as_in_spatialreg(string small, double statistic, double p)
    {
        var outcome = Run($"test \"y ~ x + z; {small}\" \"{Durbin}u = IID\" {Case("grid-section")} --json");
        Assert.Equal(statistic, outcome.Number("tests", "likelihoodRatio", "statistic"), 5e-4);
        Assert.Equal(p, outcome.Number("tests", "likelihoodRatio", "pValue"), p * 2e-3);
    }

    [Fact]
    public void Specs_that_differ_only_in_their_formula_are_compared()
    {
        var command = $"compare \"y ~ x; u = SAR(W)\" \"y ~ x + z; u = SAR(W)\" {Case("grid-section")}";
        Assert.Contains("u = SAR(W) #1: y ~ x\n  u = SAR(W) #2: y ~ x + z\n", Run(command).Text);
        Run(command + " --formula y~z").AssertBadInput("replaces their own. Leave one out.");
    }

    [Fact]
    public void With_an_island_moran_is_also_given_as_spdep_counts_it() =>
        Assert.Contains("Without them, I is 0.2701.", Run($"test --formula y~x+z {Case("grid-section", "grid-island")}").Text);

    [Fact]
    public void A_cross_section_has_no_effects() => Run("test --example columbus --effects unit").AssertBadInput("time column");

    [Theory]
    [InlineData("Re", "takes two specs")]
    [InlineData("LagFe", "rest on least squares")]
    [InlineData("Pooled Re ReSar", "takes two specs")]
    [InlineData("--effects random", "unit, period, two-way or none")]
    [InlineData("Fe --effects unit", "only without specs")]
    [InlineData("ReSar ReSma", "not a special case")]
    [InlineData("Fe Re", "cannot be compared")]
    [InlineData("Pooled Fe --formula gsp~region", "FE absorbs region")]
    [InlineData("--fix rho=0.5", "only to the likelihood ratio")]
    public void Bad_input_is_refused(string arguments, string message) =>
        Run($"test {arguments} --example productivity").AssertBadInput(message);

    private static string Case(string data, string weights = "grid")
    {
        var folder = Path.Join(AppContext.BaseDirectory, "Cases");
        return $"--data \"{Path.Join(folder, data)}.csv\" --unit id --weights \"{Path.Join(folder, weights)}.gal\"";
    }
}
