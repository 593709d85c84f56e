using System.Text.Json;

namespace SpatialDsl.Cli.Tests;

public class ForecastOptionTests : Html.ReportTest
{
    private const string Output = "predict LocalTrend --example productivity --formula log(gsp)~1 --horizon 2";
    private const string Totals = Output + " --scale original --total --total-by region";

    [Fact]
    public Task The_screen_says_that_figures_are_medians() => Snapshot("Totals", Rounded.Text(Run(Totals, onScreen: true).Text));

    [Fact]
    public void Totals_are_the_same_in_every_format()
    {
        var outcome = Report(Totals + " --json --total-out $/totals.csv");

        var (totals, file) = (outcome.Items("totals"), IO.TableFile.Read(In("totals.csv")));
        var (first, figure) = (totals[0], FiguresOf("fans")[1].GetProperty("units")[0]);
        Assert.Equal(
            ("gsp", "median"),
            (outcome.Json.GetProperty("response").GetString(), outcome.Json.GetProperty("point").GetString())
        );
        Assert.Equal(
            (2 * 10, JsonValueKind.Null, 1987, 48),
            (
                totals.Count,
                first.GetProperty("group").ValueKind,
                first.GetProperty("time").GetInt32(),
                first.GetProperty("units").GetInt32()
            )
        );
        Assert.Equal(totals.Select(total => total.GetProperty("lower").GetDouble()), file.Numbers("lower"));
        Assert.Equal(totals.Select(total => total.GetProperty("group").GetString()), file.Texts("group"));
        Assert.Equal(1, Numbers(figure, "upper")[0] / first.GetProperty("upper").GetDouble(), 1e-5);
        Assert.InRange(first.GetProperty("prediction").GetDouble() / Numbers(figure, "history")[^1], 1, 1.05);
        Assert.NotEqual(first.GetRawText(), Run(Totals + " --json --seed 2").Items("totals")[0].GetRawText());
    }

    [Fact]
    public void A_groups_name_stays_text()
    {
        Save("d.csv", "id,t,y,g", "a,1,1,=<b>\u001B", "a,2,3,=<b>\u001B", "b,1,2,=<b>\u001B", "b,2,5,=<b>\u001B");

        var outcome = Report(
            "predict NoChange --data $/d.csv --unit id --time t --formula y~1 --horizon 1 --total-by g --total-out $/t.csv"
        );

        Assert.Contains(@"=<b>\u001B  3", outcome.Text);
        Assert.StartsWith("'=<b>", File.ReadAllLines(In("t.csv"))[1]);
        Assert.DoesNotContain("=<b>", Html);
    }

    [Theory]
    [InlineData("predict Re --example cigarettes --horizon 1", "'price', 'cpi' and 'ndi' do not follow")]
    [InlineData(Output + " --in-sample", "Later periods are forecast by BP")]
    [InlineData(Output + " --scale log", "Give model or original")]
    [InlineData(Output + " --total-out $/t.csv", "Add --total")]
    [InlineData("predict SeasonalNoChange --example cigarettes --horizon 1", "as in --season 12")]
    [InlineData("compare --example cigarettes --season 0", "The season cannot be 0")]
    [InlineData("explain Drift", "Drift is not a spec")]
    [InlineData("verify Drift", "Drift is not a spec")]
    [InlineData("simulate Drift --weights ring,units=6", "Drift is not a spec")]
    [InlineData("fit Drift --example cigarettes --save $/f.json", "no estimates to save")]
    public void Mistakes_are_named(string command, string reason) => Run(command).AssertBadInput(reason);

    [Fact]
    public void Low_coverage_is_a_warning()
    {
        Assert.Contains(
            "lie in their 95% intervals, which is fewer than chance",
            Run("predict Fe --example cigarettes --holdout 5").Error
        );
        Assert.DoesNotContain("intervals", Run("predict ReSarAr1 --example productivity --holdout 1").Error);
    }

    [Fact]
    public void The_default_comparison_has_the_baselines_that_suit()
    {
        string[] Names(string options) =>
            [
                .. Report($"compare --example productivity --json {options}")
                    .Items("models")
                    .Select(model => model.GetProperty("model").GetString()),
            ];

        Assert.DoesNotContain("NoChange", Names(""));
        Assert.Equal(["NoChange", "Drift"], Names("--holdout 1")[^2..]);
        Assert.Equal(["NoChange", "Drift", "SeasonalNoChange"], Names("--holdout 1 --season 4")[^3..]);
        Assert.Contains("Interval score", Words);
    }

    [Fact]
    public void A_season_does_not_change_a_spec() =>
        Assert.Contains("write SEASON(4)", Run("fit Re --example productivity --season 4").Error);
}
