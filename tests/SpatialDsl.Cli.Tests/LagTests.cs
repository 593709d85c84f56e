namespace SpatialDsl.Cli.Tests;

/// <summary>The expected figures are those of spatialreg 1.2-6, and for the exact likelihood of a dense implementation.</summary>
public class LagTests : ToolTest
{
    private const string WithGaps = "predict Lag --example columbus --data $/gaps.csv --json";

    public LagTests() =>
        Save(
            "gaps.csv",
            ExampleLines("columbus.csv")
                .Select(line => line.Split(','))
                .Select(cells =>
                    string.Join(
                        ",",
                        cells[0] is "3" or "8" or "11" or "12" or "25" or "40" ? [cells[0], "", .. cells[2..]] : cells
                    )
                )
        );

    [Fact]
    public Task A_lag_fit_shows_its_impacts()
    {
        Assert.Equal(
            -0.678381755,
            Run("fit Lag --example columbus --json").Number("impacts", "inc", "indirect", "estimate"),
            1e-6
        );
        return Snapshot("Impacts", Rounded.Text(Run("fit Lag --example columbus").Text));
    }

    [Theory]
    [InlineData("", 0.3671)]
    [InlineData(" --missing em", 0.3671)]
    [InlineData(" --missing drop", 0.3125)]
    public void Missing_responses_are_treated_as_asked(string option, double gamma)
    {
        var outcome = Run(WithGaps + option);

        Assert.Equal(gamma, outcome.Number("parameters", "gamma"), 1e-4);
        Assert.Equal(43, outcome.Number("cellsUsed"));
        Assert.Equal(6, outcome.Items("predictions").Count);
    }

    [Theory]
    [InlineData(WithGaps + " --missing drop --predictor bpw1", 6, 32.7759993)]
    [InlineData("predict Lag --example columbus --json --predictor TS", 49, 14.1402273)]
    [InlineData("predict Lag --example columbus --json --in-sample", 49, 13.3041949)]
    public void The_predictor_is_chosen_by_name(string command, int count, double first)
    {
        var rows = Run(command).Items("predictions");

        Assert.Equal(count, rows.Count);
        Assert.Equal(first, rows[0].GetProperty("prediction").GetDouble(), 2e-5);
    }

    [Theory]
    [InlineData(WithGaps + " --predictor 3", "--predictor cannot be '3'")]
    [InlineData(WithGaps + " --missing skip", "exact, em or drop")]
    [InlineData(WithGaps + " --predictor TS", "only in sample")]
    [InlineData("predict LagRe --example cigarettes --holdout 2 --predictor TC", "forecast by BP")]
    public void A_choice_that_does_not_apply_is_refused(string command, string cause) => Run(command).AssertBadInput(cause);
}
