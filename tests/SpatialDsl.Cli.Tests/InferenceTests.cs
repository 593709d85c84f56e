using System.Text.Json;

namespace SpatialDsl.Cli.Tests;

public class InferenceTests : ToolTest
{
    private static readonly string Cases = Path.Join(AppContext.BaseDirectory, "Cases");
    private static readonly string Grid =
        $"--data \"{Cases}/grid-panel.csv\" --unit id --time year --weights \"{Cases}/grid.gal\"";

    [Fact]
    public Task A_dynamic_fit_prints_both_runs_of_its_impacts()
    {
        const string Command =
            "fit DynamicFe --example cigarettes --holdout 5 --se unit --combine gamma+tau+eta --wald \"eta = -gamma*tau\"";

        var outcome = Run(Command + " --json");

        Assert.Equal(-0.930413, outcome.Number("longRunImpacts", "log(price/cpi)", "total", "estimate"), 1e-5);
        Assert.Equal(-0.138112, outcome.Number("impacts", "log(price/cpi)", "total", "estimate"), 1e-5);
        Assert.Equal(0.0901518, outcome.Number("rmse"), 1e-6);
        Assert.Equal(JsonValueKind.Null, outcome.Json.GetProperty("aic").ValueKind);
        return Snapshot("Dynamic", Run(Command + " --format markdown --digits 3").Text);
    }

    [Fact]
    public void The_json_has_the_covariance_behind_the_errors_and_the_tests()
    {
        var outcome = Run(
            "fit Fe --example cigarettes --se unit --json --combine log(price/cpi)+log(ndi/cpi) --wald log(ndi/cpi)=0"
        );

        var covariance = outcome.Json.GetProperty("covariance");
        var matrix = covariance.GetProperty("matrix").Deserialize<double?[][]>();
        Assert.Equal(["log(price/cpi)", "log(ndi/cpi)", "sigma2_e"], covariance.GetProperty("names").Deserialize<string[]>());
        Assert.Equal(0.0395189873, Math.Sqrt(matrix[0][0].Value), 1e-8);
        Assert.Null(matrix[2][2]);
        Assert.Equal(
            Math.Sqrt(matrix[..2].Sum(row => row[..2].Sum().Value)),
            outcome.Number("combinations", "log(price/cpi)+log(ndi/cpi)", "stdError"),
            1e-12
        );
        Assert.Equal(
            outcome.Number("coefficients", "log(ndi/cpi)", "pValue"),
            outcome.Items("tests")[0].GetProperty("pValue").GetDouble(),
            1e-10
        );
        Assert.Equal(0.54460064, outcome.Number("rSquared"), 1e-8);
        Assert.Equal("unit", outcome.Json.GetProperty("standardErrors").GetString());
    }

    [Theory]
    [InlineData("fit LagFe", "table")]
    [InlineData("fit LagFe", "markdown")]
    [InlineData("fit LagFe", "latex")]
    [InlineData("fit LagFe", "csv")]
    [InlineData("compare LagFe LagRe", "table")]
    [InlineData("compare LagFe LagRe", "markdown")]
    [InlineData("compare LagFe LagRe", "latex")]
    [InlineData("compare LagFe LagRe", "csv")]
    [InlineData("compare LagFe LagRe", "json")]
    public void Every_format_has_the_impacts_with_their_z(string command, string format)
    {
        var z = Run($"fit LagFe {Grid} --formula y~x+z+slag(x,W) --json").Number("impacts", "x", "total", "z");

        var text = Run($"{command} {Grid} --formula y~x+z+slag(x,W) --format {format} --digits 6").Text;

        Assert.Contains("1.10352", text);
        Assert.Contains("2.42741", text);
        Assert.Contains(FormattableString.Invariant($"{Math.Round(z, format is "csv" or "json" ? 4 : 2)}"), text);
    }

    [Theory]
    [InlineData("fit", "latex", false)]
    [InlineData("fit", "csv", true)]
    [InlineData("compare Fe", "table", false)]
    [InlineData("compare Fe", "csv", true)]
    public void Tables_for_a_paper_leave_the_period_effects_out(string command, string format, bool listed)
    {
        var text = Run($"{command} u=FE+FE(time) --example cigarettes --format {format}").Text;

        Assert.Contains("log(ndi/cpi)", text);
        Assert.Equal((listed, !listed), (text.Contains("1985]"), text.Contains("period effects are not shown")));
    }

    [Fact]
    public void A_saved_fit_keeps_its_errors_and_its_tests()
    {
        var fitted = Run($"fit LagFeIv {Grid} --formula y~x+z --se cluster=year --save $/fit.json --json");

        var loaded = Run("predict --model $/fit.json --json");

        Assert.All(
            ["coefficients", "tests", "standardErrors", "impacts"],
            field => Assert.Equal(fitted.Json.GetProperty(field).ToString(), loaded.Json.GetProperty(field).ToString())
        );
        Assert.Contains(" clusters", loaded.Error);
    }

    [Theory]
    [InlineData("fit Fe --example cigarettes --se robust", "cell (robust to any variances)")]
    [InlineData("fit Fe --example cigarettes --wald price", "'price' is not an estimate")]
    [InlineData("fit Fe --example cigarettes --json --digits 3", "all the digits")]
    [InlineData("fit Lag --example columbus --se period", "at least 2 periods")]
    [InlineData("test Re ReSar --example productivity --se unit", "--se and --wald")]
    [InlineData("predict DynamicFe --example cigarettes --in-sample", "no predictors in sample")]
    public void What_cannot_be_done_is_refused(string command, string expected) => Run(command).AssertBadInput(expected);

    [Fact]
    public void A_simulated_dynamic_panel_gives_its_parameters_back()
    {
        _ = Run(
            "simulate DynamicFe --weights lattice,rows=15,columns=15 --periods 8 --formula y~x+lag(x) --set gamma=0.3 --set tau=0.6 --set eta=-0.2 --out $/d.csv"
        ).Text;

        var fit = Run(
            "fit DynamicFe --data $/d.csv --unit unit --time time --weights lattice,rows=15,columns=15 --formula y~x+lag(x) --wald gamma=0.3,tau=0.6,eta=-0.2,x=1,lag(x)=1 --json"
        );

        Assert.InRange(fit.Items("tests")[0].GetProperty("pValue").GetDouble(), 0.01, 1);
        Assert.InRange(fit.Number("parameterStdErrors", "tau"), 0, 0.05);
    }
}
