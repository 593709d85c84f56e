using System.Globalization;
using System.Text.Json;

namespace SpatialDsl.Cli.Tests;

/// <summary>The expected figures come from a separate dense implementation.</summary>
public class FitTests : ToolTest
{
    private const string ReSar = "fit ReSar --example productivity";

    [Fact]
    public Task The_table_shows_the_reference_fit()
    {
        var json = Run(ReSar + " --json");

        Assert.Equal(1491.65885, json.Number("logLikelihood"), 1e-4);
        Assert.Equal(0.538876395, json.Number("parameters", "lambda"), 1e-5);
        Assert.Equal(0.0244060556, json.Number("coefficients", "log(emp)", "stdError"), 1e-6);
        Assert.Equal((816, JsonValueKind.Null), (json.Number("cellsUsed"), json.Json.GetProperty("rmse").ValueKind));
        return Snapshot("Fit", Rounded.Text(Run(ReSar).Text));
    }

    [Theory]
    [InlineData("lag --example columbus", -183.16828)]
    [InlineData("Nested --example productivity", 1402.716974)]
    [InlineData(
        "Nested --data $/p.csv --unit state --time year --group region --formula log(gsp)~log(pcap)+log(pc)+log(emp)+unemp",
        1402.716974
    )]
    [InlineData("\"u = SAR(K)\" --example productivity --weights K=$/w.gal", 897.061901)]
    [InlineData("Pooled --example productivity --weights $/w.gal", 826.981714)]
    public void Options_reach_the_fit(string arguments, double logLikelihood)
    {
        Save("p.csv", ExampleLines("productivity.csv"));
        Save("w.gal", ExampleLines("states48.gal"));

        var outcome = Run($"fit {arguments} --json");

        Assert.Equal(logLikelihood, outcome.Number("logLikelihood"), 1e-4);
        Assert.Empty(outcome.Error);
    }

    [Fact]
    public void The_option_beats_the_specs_formula_which_beats_the_examples()
    {
        Save("Mine.spatial", "crime ~ inc", "u = IID");

        Assert.StartsWith("Mine: u = IID\ncrime ~ inc\n", Run("fit $/Mine.spatial --example columbus").Text);
        Assert.Contains("\ncrime ~ hoval\n", Run("fit $/Mine.spatial --example columbus --formula \"crime ~ hoval\"").Text);
    }

    [Fact]
    public void Bounds_and_fixed_values_are_flagged()
    {
        var outcome = Run("fit ReSarAr1 --example cigarettes --holdout 5 --fix lambda=0.310571605");

        Assert.Matches(@"sigma2_mu +0 +on its bound\nlambda +0.31057 +fixed", outcome.Text);
        Assert.Matches(@"All +230 +0.0995", outcome.Text);
        Assert.StartsWith("warning: sigma2_mu is on its bound", outcome.Error);
    }

    [Fact]
    public void Shuffled_rows_give_identical_output()
    {
        var lines = ExampleLines("productivity.csv").ToArray();
        new Random(1).Shuffle(lines.AsSpan(1));

        Assert.Equal(Run(ReSar + " --json").Text, Run(ReSar + " --json --data -", string.Join('\n', lines)).Text);
    }

    [Theory]
    [InlineData("")]
    [InlineData(" --json")]
    public void A_decimal_comma_in_the_culture_or_the_file_changes_nothing(string format)
    {
        var command = "predict ReSar --example productivity --holdout 1 --level 0.9 --fix lambda=0.5" + format;
        var (expected, before) = (Run(command).Text, CultureInfo.CurrentCulture);
        Save("p.csv", ExampleLines("productivity.csv").Select(line => line.Replace(',', ';').Replace('.', ',')));
        CultureInfo.CurrentCulture = new("")
        {
            NumberFormat =
            {
                NumberDecimalSeparator = ",",
                NumberGroupSeparator = ".",
                NegativeSign = "−",
            },
        };
        try
        {
            Assert.Equal(expected, Run(command + " --data $/p.csv").Text);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Rescaling_a_regressor_changes_only_its_coefficient()
    {
        var outcome = Run("fit PooledSar --example columbus --formula \"crime ~ I(inc * 1e9) + I(hoval / 1e9)\"");

        Assert.Matches(@" -9\.95\d+e-10 .*\n.* -3\.0\d+e\+08 ", outcome.Text);
        Assert.Contains("log-likelihood -184.155,", outcome.Text);
    }

    [Fact]
    public void Residuals_and_effects_are_written()
    {
        Assert.Equal(0, Run("fit Fe --example productivity --residuals $/r.csv --effects $/e.csv").Status);

        var (residuals, effects) = (IO.TableFile.Read(In("r.csv")), IO.TableFile.Read(In("e.csv")));
        Assert.Equal(["unit", "time", "actual", "fitted", "residual"], residuals.ColumnNames);
        Assert.Equal(Math.Log(28418), residuals.Numbers("fitted")[0] + residuals.Numbers("residual")[0], 1e-12);
        Assert.Equal((816, 48), (residuals.RowCount, effects.Numbers("effect").Count(double.IsFinite)));
    }

    [Theory]
    [InlineData("BERN", 2, 6, "are taken as one")]
    [InlineData("Ｂern", 2, 6, "are taken as one")]
    [InlineData("Zu\u0308rich", 2, 6, "are taken as one")]
    [InlineData("Bern.", 2, 8, "look like one id")]
    [InlineData("Basel", 2, 8, "^$")]
    [InlineData("BERN", 1, 8, "^$")]
    public void An_id_spelled_two_ways_is_a_warning(string id, int period, int cells, string warning)
    {
        var outcome = Run(
            "fit Pooled --data - --unit id --time t --formula y~1",
            $"id,t,y\nBern,1,1\nZürich,1,2\nZug,2,5\n{id},{period},4"
        );

        Assert.Contains($"4 of {cells} cells used", outcome.Text);
        Assert.Matches(warning, outcome.Error);
    }

    [Fact]
    public void Cancelling_stops_the_fit() =>
        Assert.Equal(new(130, "", "Interrupted.\n"), Run(ReSar, cancellation: new(canceled: true)));

    [Fact]
    public void A_failed_fit_has_its_own_status()
    {
        var error = new StringWriter();

        var status = Tool.Run(
            ["fit", "Re", "--data", "-"],
            new(error, error) { OpenInput = () => throw new FitException("No maximum.") }
        );

        Assert.Equal((1, "error: No maximum."), (status, error.ToString().TrimEnd()));
    }
}
