using System.Text.Json;

namespace SpatialDsl.Cli.Tests;

public class CompareTests : ToolTest
{
    private const string Two = "compare Pooled Fe --example productivity";

    [Fact]
    public void With_no_specs_it_repeats_Baltagi_and_Li()
    {
        var models = Run("compare --example cigarettes --holdout 5 --json").Items("models");
        Assert.Equal(
            [
                "Pooled",
                "PooledSar",
                "MeanOls",
                "MeanSar",
                "Fe",
                "FeSar",
                "ReAmemiya",
                "ReSar",
                "Re",
                "ReAr1",
                "ReSarAr1",
                "auto",
                "NoChange",
                "Drift",
            ],
            Names(models)
        );
        Assert.All(models, model => Assert.Equal(230, model.GetProperty("cellsScored").GetInt32()));
        Assert.Equal(
            Run("fit ReSar --example cigarettes --holdout 5 --json").Number("rmse"),
            models[7].GetProperty("rmse").GetDouble()
        );
    }

    [Fact]
    public void Without_weights_the_default_models_have_no_space()
    {
        Save("p.csv", ExampleLines("productivity.csv"));
        const string Command = "compare --data $/p.csv --unit state --time year";
        Assert.Equal(
            ["Pooled", "MeanOls", "Fe", "ReAmemiya", "Re", "ReAr1"],
            Names(Run(Command + " --formula log(gsp)~log(emp) --json").Items("models"))
        );
        Run(Command).AssertBadInput("Give a formula");
    }

    [Fact]
    public void A_folder_stands_for_its_specs_and_each_keeps_its_formula()
    {
        Save("b.spatial", "u = RE", "log(gsp) ~ unemp");
        Save("a.spatial", "u = FE");
        Save("notes.txt", "not a spec");
        var models = Run("compare $/ Pooled --example productivity --json").Items("models");
        Assert.Equal(["a", "b", "Pooled"], Names(models));
        Assert.Equal([4, 2, 5], models.Select(model => model.GetProperty("coefficients").GetPropertyCount()));
    }

    [Fact]
    public void The_backtest_options_reach_the_comparison()
    {
        var outcome = Run(Two + " --holdout 1 --origins 8 --window 5 --level 0.8 --dm-variance period --threads 1 --json");
        Assert.Equal(
            (5, 0.8, "period"),
            (outcome.Number("window"), outcome.Number("level"), outcome.Json.GetProperty("dieboldMarianoVariance").GetString())
        );
        Assert.Equal(("1978", 8), (outcome.Items("origins")[0].GetString(), outcome.Items("origins").Count));
    }

    [Theory]
    [InlineData("", "Comparison of 2 models\n")]
    [InlineData("--format markdown", "### Comparison")]
    [InlineData("--format latex", "\\subsection*{Comparison")]
    [InlineData("--format csv --digits 3", "model,table,item,measure,value\nPooled,coefficients,(Intercept),estimate,1.64\n")]
    public void Each_format_is_printed(string options, string start) => Assert.StartsWith(start, Run($"{Two} {options}").Text);

    [Fact]
    public void A_failure_is_reported_and_the_run_succeeds()
    {
        var outcome = Run("compare Fe Pooled --example columbus");
        Assert.Contains("Fe: Too few periods", outcome.Text);
        Assert.Contains("warning: Fe failed", outcome.Error);
    }

    [Fact]
    public void A_screen_gets_a_bar_that_is_wiped()
    {
        var screen = new StringWriter();
        Tool.Run(Two.Split(' '), new(TextWriter.Null, screen) { ErrorIsScreen = true });
        Assert.Matches(@"\r\[#{15} {15}\] 1 of 2 fits\r\[#{30}\] 2 of 2 fits\r +\r$", screen.ToString());
        Assert.Equal("", Run(Two).Error);
        Assert.Equal(130, Run(Two, cancellation: new(canceled: true)).Status);
    }

    [Theory]
    [InlineData("--format pdf", "table, markdown, latex, csv or json")]
    [InlineData("--format csv --json", "disagree")]
    [InlineData("--digits 0", "1 to 17")]
    [InlineData("--origins 3", "need a holdout")]
    [InlineData("--dm-variance hac", "unit, cell or period")]
    [InlineData("--fix rho=0.5", "None of the models has a parameter 'rho'")]
    [InlineData("Fe", "Two of the models are called 'Fe'")]
    [InlineData("$/", "no .spatial files")]
    public void Bad_input_is_refused(string options, string message) => Run($"{Two} {options}").AssertBadInput(message);

    private static IEnumerable<string> Names(List<JsonElement> models) =>
        models.Select(model => model.GetProperty("model").GetString());
}
