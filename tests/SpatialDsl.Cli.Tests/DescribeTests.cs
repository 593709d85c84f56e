using SpatialDsl.Cli.Commands;

namespace SpatialDsl.Cli.Tests;

/// <summary>The commands that need no data.</summary>
public class DescribeTests : ToolTest
{
    [Fact]
    public Task Explain_writes_the_model_out() =>
        Snapshot("Explain", Run("explain General").Text + Run("explain \"u = RE\" --json").Text);

    [Fact]
    public void Explain_prints_the_code_of_a_file()
    {
        Save("Demand.spatial", "u = RE(SMA(W)) + AR1");

        Assert.Contains("class Demand", Run("explain $/Demand.spatial --code").Text);
    }

    [Fact]
    public void Verify_compiles_a_spec_and_agrees()
    {
        Assert.Matches(
            @"BLUP variance +\d\.\de[-+]\d\d  ok(?s:.*)checks agree to 1e-8",
            Run("verify \"u = RE(SMA(W)) + AR1\" --seed 3").Text
        );
        Assert.True(Run("verify Re --json").Json.GetProperty("agrees").GetBoolean());
    }

    [Fact]
    public void Verify_runs_the_specs_own_method_and_gives_each_checks_tolerance()
    {
        var checks = Run("verify MeanSarGm --json").Items("checks").ToLookup(check => check.GetProperty("quantity").GetString());

        Assert.Equal(1e-8, checks["each period's parameters"].Single().GetProperty("tolerance").GetDouble());
        Assert.Matches(@"gain from moving a parameter +\S+  ok  1e-4(?s:.*)Not checked: .*higher peaks", Run("verify Re").Text);
        Assert.Matches(
            @"Estimates by the mean over periods of generalised moments(?s:.*)means over periods +\S+  ok  1e-8",
            Run("verify MeanSarGm").Text
        );
    }

    [Theory]
    [InlineData(0.001, "\"difference\": 0.001")]
    [InlineData(double.NaN, "\"difference\": null")]
    public void Verify_fails_on_a_disagreement(double difference, string expected)
    {
        var json = new StringWriter();
        var report = new VerificationReport(Re.Estimator, 1, [new("a", "BLUP", 0, 1e-8)], [new("b", "gain", difference, 1e-6)]);

        report.WriteJson(json);

        Assert.Equal(1, VerifyCommand.StatusOf(report));
        Assert.Matches("DIFFERS(?s:.*)1 of 2 checks exceed", report.ToString());
        Assert.Contains(expected, json.ToString());
    }

    [Fact]
    public void List_has_the_catalogue_and_credits_the_examples()
    {
        Assert.Matches(@"ReSar +u = RE \+ SAR\(W\)\n +Random effects(?s:.*)Munnell \(1990\)", Run("list").Text);
        Assert.Equal(Catalogue.Names, Run("list --json").Items("models").Select(model => model.GetProperty("model").GetString()));
    }

    [Theory]
    [InlineData("")]
    [InlineData("fit --help")]
    [InlineData("predict -h")]
    [InlineData("explain --help")]
    [InlineData("verify --help")]
    public void Help_ends_with_examples_that_run(string commandLine)
    {
        var examples = Run(commandLine).Text.Split("Examples:\n")[1].Split("  spatialdsl ")[1..];

        Assert.NotEmpty(examples);
        string[] needOwnFiles = ["--data", "--model", ".study"];
        Assert.All(examples.Where(example => !needOwnFiles.Any(example.Contains)), example =>
            Assert.NotEmpty(Run(example.Trim()).Text)
        );
    }
}
