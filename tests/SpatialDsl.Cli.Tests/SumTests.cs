using System.Text.Json;
using SpatialDsl.IO;

namespace SpatialDsl.Cli.Tests;

/// <summary>Sums of processes and unequal variances, through the tool.</summary>
public class SumTests : ToolTest
{
    private const string Trend = "LocalTrend --example productivity --formula log(gsp)~1";
    private const string Cases = "--data $/weighted.csv --unit id --formula y~x+z";

    public SumTests()
    {
        foreach (var file in Directory.GetFiles(Path.Join(AppContext.BaseDirectory, "Cases"), "weighted.*"))
        {
            File.Copy(file, In(Path.GetFileName(file)));
        }
    }

    [Fact]
    public Task Explain_writes_out_sums_with_one_filter_and_with_two() =>
        Snapshot(
            "ExplainSums",
            Run("explain DampedTrend").Text
                + Run("explain \"u = RE + SEASON(4) + MA(1, SMA(W)) + RW + COMMON(AR1); variance = INVERSE(pop)\"").Text
        );

    [Fact]
    public Task Explain_writes_out_cycles_and_period_scales() =>
        Snapshot("ExplainShocks", Run("explain \"u = FE + CYCLE(52.18, 3) + RW + COMMON(IID); variance = UNIT * PERIOD\"").Text);

    [Fact]
    public void A_simulated_shock_is_named_in_the_text_the_JSON_and_the_report()
    {
        const string Spec = "\"u = FE + CYCLE(7.5, 2) + IID + COMMON(IID); variance = PERIOD\"";
        const string Data = "--data $/shocked.csv --unit unit --time time --formula y~1";
        _ = Run($"simulate {Spec} --units 8 --periods 40 --formula y~1 --out $/drawn.csv").Text;
        var drawn = TableFile.Read(In("drawn.csv"));
        var rows = drawn.Texts("unit").Zip(drawn.Numbers("time"), drawn.Numbers("y"));
        Save(
            "shocked.csv",
            rows.Select(row => Say.Text($"{row.First},{row.Second},{row.Third + (row.Second == 25 ? 90 : 0)}"))
                .Prepend("unit,time,y")
        );

        var (text, shocks) = (
            Run($"fit {Spec} {Data} --report $/page.html").Text,
            Run($"fit {Spec} {Data} --json").Items("shocks")
        );

        Assert.Matches(@"\n25 +passed +COMMON\(IID\) +[0-9]{3}", text);
        Assert.Contains("<th scope='row'>25</th><td", File.ReadAllText(In("page.html")));
        var largest = shocks.MaxBy(shock => shock.GetProperty("scale").GetDouble());
        Assert.Equal(
            (25, "COMMON(IID)", "passed"),
            (
                largest.GetProperty("time").GetInt32(),
                largest.GetProperty("term").GetString(),
                largest.GetProperty("outcome").GetString()
            )
        );
    }

    [Fact]
    public void A_cycle_that_is_longer_than_the_data_is_refused_by_name() =>
        Run("fit \"u = FE + CYCLE(365.25, 3)\" --example productivity")
            .AssertBadInput("needs at least 367, and the sample has 17. CYCLE(365.25, 3) must come round once");

    [Fact]
    public void Components_go_on_into_the_forecasts_and_add_up_to_them()
    {
        var last = Run($"predict {Trend} --holdout 2 --components $/paths.csv --json").Items("predictions")[^1];
        _ = Run($"fit {Trend} --holdout 2 --components $/same.csv").Text;

        var paths = TableFile.Read(In("paths.csv"));
        Assert.Equal(
            "unit,time,horizon,FE,SLOPE,RW,IID,COMMON(SLOPE),COMMON(RW),COMMON(IID)",
            File.ReadLines(In("paths.csv")).First()
        );
        Assert.Equal(
            (48 * 17, "WY", "1986", 2),
            (paths.RowCount, paths.Texts("unit")[^1], paths.Texts("time")[^1], paths.Numbers("horizon")[^1])
        );
        Assert.Equal(
            last.GetProperty("prediction").GetDouble(),
            paths.ColumnNames.Skip(3).Sum(name => paths.Numbers(name)[^1]),
            1e-9
        );
        Assert.Equal(File.ReadAllText(In("paths.csv")), File.ReadAllText(In("same.csv")));
    }

    [Fact]
    public void Scales_are_in_the_text_the_JSON_and_a_file_and_survive_saving()
    {
        var text = Run($"fit {Trend} --save $/fit.json").Text;
        var loaded = Run("predict --model $/fit.json --unit-scales $/scales.csv --json");

        var (table, json) = (
            TableFile.Read(In("scales.csv")),
            loaded.Json.GetProperty("scales").Deserialize<Dictionary<string, double>>()
        );
        Assert.Equal(json, table.Texts("unit").Zip(table.Numbers("scale")).ToDictionary());
        Assert.Matches(
            $@"Unit scales run from 0\.\d+ \({json.MinBy(unit => unit.Value).Key}\) to \S+ \({json.MaxBy(unit => unit.Value).Key}\)",
            text
        );
        Assert.Equal(2 * (7 + loaded.Number("scaleDegrees") - loaded.Number("logLikelihood")), loaded.Number("aic"), 1e-9);
        Assert.False(Run("fit Re --example productivity --json").Json.TryGetProperty("scales", out _));
    }

    [Fact]
    public void Case_weights_give_the_estimates_of_spatialreg()
    {
        var fit = Run($"fit u=SAR(W);variance=INVERSE(pop) {Cases} --weights $/weighted.gal --components $/paths.csv --json");

        // errorsarlm(weights = pop).
        Assert.Equal(
            [3.019960, 0.742765, -0.784483, 0.440085],
            [
                .. new[] { "(Intercept)", "x", "z" }.Select(term => fit.Number("coefficients", term, "estimate")),
                fit.Number("parameters", "lambda"),
            ],
            (double a, double b) => Math.Abs(a - b) < 2e-6
        );
        Assert.Equal(1 / Math.Sqrt(6000), fit.Number("scales", "R01"), 1e-15);
        Assert.Equal("unit,horizon,IID", File.ReadLines(In("paths.csv")).First());
    }

    [Theory]
    [InlineData($"fit Pooled {Cases} --weights pop", "add 'variance = INVERSE(pop)' to the spec")]
    [InlineData($"fit PooledSar {Cases} --weights $/weighted.gal --weights pop", "variance = INVERSE(pop)")]
    [InlineData($"compare PooledSar Lag {Cases} --weights POP --weights $/weighted.gal", "variance = INVERSE(pop)")]
    [InlineData($"fit PooledSar {Cases} --weights $/weighted.gal --weights $/absent.gal", "absent.gal")]
    [InlineData($"fit Pooled {Cases} --unit-scales $/scales.csv", "add 'variance = UNIT'")]
    [InlineData($"predict Pooled {Cases} --components $/weighted.csv", "it is an input")]
    [InlineData($"fit {Trend} --components $/a.csv --unit-scales $/a.csv", "another output")]
    public void Mistakes_say_what_to_write(string command, string advice) => Run(command).AssertBadInput(advice);

    [Fact]
    public void The_group_option_names_the_column_beside_the_other_terms()
    {
        const string Data = "--data $/states.csv --unit state --time year --formula log(gsp)~log(emp) --holdout 2 --json";
        Save("states.csv", ExampleLines("productivity.csv"));

        var named = Run($"predict u=RE(by:region)+RE+SLOPE+RW+COMMON(RW);variance=UNIT {Data}");
        var given = Run($"predict u=RE(by:group)+RE+SLOPE+RW+COMMON(RW);variance=UNIT {Data} --group region");

        Assert.Equal(named.Number("parameters", "sigma2_region"), given.Number("parameters", "sigma2_group"));
        Assert.Equal(named.Number("rmse"), given.Number("rmse"));
    }

    [Fact]
    public void A_study_draws_a_column_of_weights_that_its_models_can_use()
    {
        Save(
            "weights.study",
            "format: 1",
            "truth: u = FE + RW; variance = INVERSE(pop)",
            "units: 30",
            "set: sigma2_e = 100, 400",
            "regressor: pop = unit_uniform(100, 100)",
            "replications: 40"
        );

        var results = Run("experiment $/weights.study --json").Items("results");

        // One step of the walk has a variance of sigma2_e / pop.
        Assert.Equal(
            [1.0, 2],
            results.Select(row => row.GetProperty("rmse").GetDouble()),
            (a, b) => Math.Abs((b / a) - 1) < 0.06
        );
    }
}
