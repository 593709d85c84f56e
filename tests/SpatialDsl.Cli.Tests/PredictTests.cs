using System.Text.Json;

namespace SpatialDsl.Cli.Tests;

/// <summary>The expected figures come from a separate dense implementation.</summary>
public class PredictTests : ToolTest
{
    private const string Readme = "predict \"u = RE + AR1(SAR(W))\" --example cigarettes --holdout 5";

    [Fact]
    public Task The_screen_shows_estimates_forecasts_and_errors()
    {
        var json = Run(Readme + " --json");
        var first = json.Items("predictions")[0];

        Assert.Equal(0.0995133469, json.Number("rmse"), 1e-5);
        Assert.Equal(("AL", 1988), (first.GetProperty("unit").GetString(), first.GetProperty("time").GetInt32()));
        Assert.Equal(4.74193662, first.GetProperty("prediction").GetDouble(), 1e-5);
        Assert.Equal(0.0361500934, first.GetProperty("se").GetDouble(), 1e-5);
        return Snapshot("Predict", Rounded.Text(Run(Readme, onScreen: true).Text));
    }

    [Fact]
    public void A_pipe_gets_every_row() => Assert.Contains("\nWY     1992 ", Run(Readme).Text);

    [Fact]
    public Task Empty_responses_are_predicted_in_json()
    {
        Save("c.csv", [.. ExampleLines("columbus.csv"), "50,,10,30,0,0"]);

        var outcome = Run("predict Pooled --example columbus --data $/c.csv --json");

        Assert.Equal(-187.377239, outcome.Number("logLikelihood"), 1e-5);
        return Snapshot("PredictJson", Rounded.Json(outcome.Text));
    }

    [Fact]
    public void A_future_file_follows_the_holdout_in_time_order()
    {
        var lines = ExampleLines("cigarettes.csv");
        Save("past.csv", lines.Where(line => !line.Contains(",1991,") && !line.Contains(",1992,")));
        Save("future.csv", lines.Where(line => line.Contains(",year,") || line.Contains(",1991,") || line.Contains(",1992,")));

        Assert.Equal(
            Run("predict ReSar --example cigarettes --holdout 5 --json").Text,
            Run("predict ReSar --example cigarettes --data $/past.csv --holdout 3 --future $/future.csv --json").Text
        );
        Run("predict ReSar --example cigarettes --holdout 5 --future $/future.csv")
            .AssertBadInput("in both the data and the --future file");
    }

    [Fact]
    public void The_file_holds_what_json_prints()
    {
        var printed = Run(Readme + " --json --out $/p.json");

        Assert.Equal(printed.Text, File.ReadAllText(In("p.json")).ReplaceLineEndings("\n"));
        Assert.Contains("Wrote 230 predictions to $/p.csv.", Run(Readme + " --out $/p.csv").Text);
        Assert.Equal(
            printed.Items("predictions").Select(row => row.GetProperty("upper").GetDouble()),
            IO.TableFile.Read(In("p.csv")).Numbers("upper")
        );
    }

    [Fact]
    public void Ids_stay_text_everywhere()
    {
        const string Command = "predict Pooled --data - --unit id --time t --formula y~1";
        const string Data = "id,t,y\na,2001Q1,1\nb,2001Q1,2\nc,2001Q1,4\n=[red]\u001B[2J,2001Q1,\n";

        var row = Run(Command + " --json --out $/p.csv", Data).Items("predictions")[0];

        Assert.Equal(
            ("=[red]\u001B[2J", JsonValueKind.String),
            (row.GetProperty("unit").GetString(), row.GetProperty("time").ValueKind)
        );
        Assert.StartsWith("'=[red]", File.ReadAllLines(In("p.csv"))[1]);
        Assert.Contains(@"=[red]\u001B[2J  2001Q1", Run(Command, Data).Text);
    }

    [Fact]
    public void Nothing_to_predict_is_a_warning() =>
        Assert.StartsWith("warning: There is nothing to predict.", Run("predict Pooled --example columbus").Error);
}
