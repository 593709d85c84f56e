using System.Globalization;
using MathNet.Numerics.Distributions;
using SpatialDsl.Tests.Processes;
using static SpatialDsl.Tests.Processes.Given;

namespace SpatialDsl.Tests.Automatic;

/// <summary>What <c>auto</c> makes of panels that are short, seasonal or full of holes.</summary>
public class AwkwardPanelTests
{
    private static readonly Example Output = States with { Formula = "log(gsp) ~ 1" };

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(6)]
    public void A_short_panel_gets_forecasts_near_the_truth(int periods)
    {
        var (past, future) = Output.Where(key => Year(key) >= 1986 - periods).Panel.Holdout(1);

        var forecasts = Auto.Fit(past, Output.W, Output.Formula).Forecast(future);

        Assert.Equal(48, forecasts.Count);
        Assert.InRange(forecasts.Accuracy.Rmse, 0, 0.05);
    }

    [Fact]
    public void Two_periods_are_refused() =>
        AssertRefused("auto needs at least 3", () => Output.Where(key => Year(key) >= 1985).Fit(Auto.Estimator));

    [Fact]
    public void One_unit_needs_no_weights()
    {
        var (past, future) = Output.Where(key => key.StartsWith("OH", StringComparison.Ordinal)).Panel.Holdout(1);

        var row = Assert.Single(Auto.Fit(past, null, Output.Formula).Forecast(future));

        Assert.InRange(row.Actual.Value, row.Lower.Value, row.Upper.Value);
    }

    [Fact]
    public void Known_regressors_improve_the_forecasts()
    {
        var (past, future) = States.Panel.Holdout(3);
        double Error(string formula) => Auto.Fit(past, null, formula).Forecast(future).Accuracy.Rmse;

        Assert.InRange(Error(States.Formula), 0, 0.6 * Error(Output.Formula));
    }

    [Fact]
    public void A_unit_without_history_is_named_and_one_with_little_is_forecast()
    {
        var data = Output.Change("gsp", (key, gsp) =>
            key[..2] switch
            {
                "TX" => double.NaN,
                "OH" when Year(key) < 1985 => double.NaN,
                "ME" when Year(key) > 1972 => double.NaN,
                "VT" => 5000,
                _ => gsp,
            }
        );
        var (past, future) = data.Panel.Holdout(1);

        var fit = Auto.Fit(past, data.W, data.Formula);

        var rows = fit.Forecast(future).ToDictionary(row => row.Unit);
        Assert.Contains(fit.Warnings, warning => warning.Contains("no predictions for TX"));
        Assert.Equal(data.Panel.Units.Except(["TX"]), rows.Keys);
        Assert.Equal(rows["OH"].Actual.Value, rows["OH"].Value, 0.05);
        var unseen = Math.Log(Output.Where(key => key == "ME 1986").Table.Numbers("gsp")[0]);
        Assert.InRange(unseen, rows["ME"].Lower.Value, rows["ME"].Upper.Value);
        Assert.True(rows["ME"].StdError > rows["MA"].StdError);
    }

    [Fact]
    public void With_many_gaps_it_says_what_it_approximates_and_predicts_exactly()
    {
        var random = new Random(1);
        var data = (Example.Cigarettes with { Formula = "log(sales) ~ 1" }).Change(
            "sales",
            (_, y) => random.NextDouble() < 0.5 ? double.NaN : y
        );

        var fit = data.Fit(Auto.Estimator);

        Assert.Contains(fit.Warnings, warning => warning.Contains("is approximated"));
        var member = fit.Members[0].Fit;
        var (dense, units) = (member.Dense(), member.Sample.Units.ToList());
        Assert.All(
            member.PredictMissing().TakeLast(10),
            row =>
                Assert.Equal(
                    dense.Predict(((Year($"{row.Unit} {row.Time}") - 1963) * units.Count) + units.IndexOf(row.Unit)).Value,
                    row.Value,
                    1e-8
                )
        );
        var truth = data.Keys.Zip(Example.Cigarettes.Table.Numbers("sales")).ToDictionary();
        var covered = fit.PredictMissing()
            .Average(row => Math.Abs(Math.Log(truth[$"{row.Unit} {row.Time}"]) - row.Value) < row.Upper - row.Value ? 1 : 0);
        Assert.InRange(covered, 0.9, 0.99);
    }

    [Fact]
    public void Quarters_bring_their_season_unless_it_is_turned_off()
    {
        var (past, future) = Quarterly(years: 6).Holdout(4);

        var (seasonal, plain) = (Auto.Fit(past, null, "y ~ 1"), Auto.Fit(past, null, "y ~ 1", new() { Season = 1 }));

        Assert.All(seasonal.Members.SkipLast(1), member => Assert.Contains("SEASON(4)", member.Spec));
        Assert.InRange(seasonal.Forecast(future).Accuracy.Rmse, 0, 0.3 * plain.Forecast(future).Accuracy.Rmse);
    }

    [Fact]
    public void A_season_that_has_not_repeated_is_left_out_with_a_warning() =>
        Assert.Contains(
            Auto.Fit(Quarterly(years: 2).Holdout(2).Training, null, "y ~ 1").Warnings,
            warning => warning.Contains("at least 7 periods")
        );

    private static int Year(string key) => int.Parse(key[3..], CultureInfo.InvariantCulture);

    private static Panel Quarterly(int years)
    {
        var random = new Random(1);
        var cells = (from unit in Enumerable.Range(1, 12) from t in Enumerable.Range(0, 4 * years) select (unit, t)).ToList();
        var table = new Table()
            .With("unit", cells.Select(cell => cell.unit))
            .With("time", cells.Select(cell => FormattableString.Invariant($"{2000 + (cell.t / 4)}Q{1 + (cell.t % 4)}")))
            .With(
                "y",
                cells.Select(cell => (0.1 * cell.t) + (cell.unit * (cell.t % 4 == 1 ? 1.3 : 1)) + Normal.Sample(random, 0, 0.1))
            );
        return new(table, "unit", "time");
    }
}
