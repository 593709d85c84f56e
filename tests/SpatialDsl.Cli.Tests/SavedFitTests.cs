namespace SpatialDsl.Cli.Tests;

public class SavedFitTests : ToolTest
{
    [Theory]
    [InlineData("SpatialNested")]
    [InlineData("\"y = LAG(W) + u; u = FE + AR1(SMA(W))\"")]
    public void A_saved_fit_prints_what_fitting_again_would(string spec)
    {
        Save("future.csv", ExampleLines("productivity.csv").Where(line => line.Contains(",year,") || line.Contains(",1986,")));

        Assert.NotEmpty(Run($"fit {spec} --example productivity --holdout 1 --save $/fit.json").Text);

        Assert.Equal(
            Run($"predict {spec} --example productivity --holdout 1 --json").Text,
            Run("predict --model $/fit.json --future $/future.csv --json").Text
        );
    }

    [Theory]
    [InlineData("predict --model $/fit.json --example columbus --fix gamma=0", "Leave out --example and --fix")]
    [InlineData("predict Lag --model $/fit.json", "Leave out SPEC")]
    [InlineData("predict --model $/fit.json --out $/fit.json", "it is an input")]
    [InlineData("predict --model $/cut.json", "cut.json is damaged")]
    [InlineData("predict --model $/summary.json", "not a saved fit")]
    [InlineData("predict --example columbus", "needs a SPEC, or --model")]
    public void Misuse_is_refused(string command, string cause)
    {
        Save("summary.json", Run("fit Lag --example columbus --save $/fit.json --json").Text);
        Save("cut.json", File.ReadAllText(In("fit.json"))[..900]);

        Run(command).AssertBadInput(cause);
    }
}
