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

    [Theory]
    [InlineData(1.001, false, "DIFFERS")]
    [InlineData(double.NaN, true, "\"difference\": null")]
    public void Verify_fails_on_a_disagreement(double generated, bool asJson, string expected)
    {
        var output = new StringWriter();

        var status = VerifyCommand.Report(
            Catalogue.Get("Re"),
            1,
            [new("case", new("BLUP", [generated], [1]))],
            asJson,
            new(output, output)
        );

        Assert.Equal(1, status);
        Assert.Contains(expected, output.ToString());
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
