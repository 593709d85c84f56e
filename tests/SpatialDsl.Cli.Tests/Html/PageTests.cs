using System.Globalization;
using SpatialDsl.Reports;

namespace SpatialDsl.Cli.Tests.Html;

public sealed class PageTests : ReportTest
{
    private const string Squares = "--data $/data.csv --unit id --time t --formula y~x";

    [Theory]
    [InlineData("fit ReSar --example cigarettes --holdout 2", "model estimates predictions errors maps profile moran")]
    [InlineData("fit TwoWaySar --example cigarettes", "model estimates components maps profile moran")]
    [InlineData("fit u=SAR(W);variance=INVERSE(hoval) --example columbus", "model estimates profile moran")]
    [InlineData("fit Re --example cigarettes", "model estimates maps moran")]
    [InlineData("fit Lag --example columbus", "model estimates impacts profile moran")]
    [InlineData("predict Re " + Squares, "model estimates")]
    [InlineData("compare Re Fe --example cigarettes --holdout 2", "errors predictions maps tables models")]
    [InlineData("compare Pooled Lag --example columbus", "tables models")]
    public void A_page_has_the_parts_that_apply_and_changes_no_other_output(string command, string parts)
    {
        SaveSquares(["a", "b", "c"]);
        Assert.Equal(Run(command), Report(command));
        Assert.Equal(parts.Split(' '), Parts);
    }

    [Fact]
    public void Json_on_the_screen_does_not_change_the_digits_of_the_page()
    {
        Report("compare Re Fe --example cigarettes");
        var plain = Html;
        Report("compare Re Fe --example cigarettes --json");
        Assert.Equal(plain, Html);
    }

    [Fact]
    public void Equations_are_typeset_and_a_lag_has_impacts()
    {
        Report("fit LagRe --example productivity");
        Assert.Contains("<i>y</i><sub><i>t</i></sub> = <i>γ</i><i>W</i> <i>y</i><sub><i>t</i></sub> + ", Html);
        Assert.Contains("Impacts", Words);
        Report("fit SpatialNested --example productivity");
        Assert.Contains(
            "<i>σ</i><sup class='over'>2</sup><sub>group</sub> <i>I</i>)<span class='words'>, one for each group</span>",
            Html
        );
        Assert.DoesNotContain("Impacts", Words);
    }

    [Fact]
    public void Bounds_fixed_parameters_and_warnings_are_flagged()
    {
        var warning = Report("fit ReSarAr1 --example cigarettes --fix rho=0.999 --json").Items("warnings")[0].GetString();
        Assert.Contains(warning, Words);
        Assert.Contains("<mark>on its bound</mark>", Html);
        Assert.Contains("<mark>fixed</mark>", Html);
        Assert.DoesNotContain("Not converged", Words);
    }

    [Fact]
    public void A_fit_that_did_not_converge_says_so()
    {
        Report("fit Pooled --example columbus --save $/fit.json");
        var fit = IO.FitFile.Read(In("fit.json"));
        var unfinished = new FittedModel(fit.Estimator, fit.Problem, fit.Estimates with { Converged = false });
        File.WriteAllText(PagePath, new FitReport(unfinished).ToHtml());
        Assert.Contains("Not converged.", Words);
    }

    [Fact]
    public void The_culture_changes_nothing()
    {
        const string Command = "predict ReSar --example cigarettes --holdout 2";
        Report(Command);
        var (plain, before, odd) = (Html, CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator, odd.NumberFormat.NegativeSign) = (
            ",",
            ".",
            "~"
        );
        CultureInfo.CurrentCulture = odd;
        try
        {
            Report(Command);
            Assert.Equal(plain, Html);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_large_sample_has_a_thinned_scatter_and_says_so()
    {
        SaveSquares([.. Enumerable.Range(0, 500).Select(i => $"u{i}")]);
        Report($"fit Re {Squares} --weights $/map.geojson");
        Assert.Equal(2500, Numbers(FiguresOf("moran")[0].GetProperty("plots")[0], "own").Length);
        Assert.Contains("2,500 of the 3,000 dots", Words);
    }

    [Theory]
    [InlineData("fit Re " + Squares + " --report $/data.csv", "it is an input")]
    [InlineData("predict Re " + Squares + " --map $/map.geojson --report $/map.geojson", "it is an input")]
    [InlineData("compare $/Mine.spatial Re " + Squares + " --report $/Mine.spatial", "it is an input")]
    [InlineData("fit Re " + Squares + " --effects $/page.html --report $/page.html", "another output")]
    [InlineData("fit Re " + Squares + " --map $/map.geojson", "Add --report")]
    [InlineData("fit Re " + Squares + " --map $/data.csv --report $/page.html", "--map cannot be")]
    [InlineData("fit Re --example cigarettes --map $/map.geojson --report $/page.html", "has no property 'state'")]
    [InlineData("fit Re --example cigarettes --map $/map.geojson,id=id --report $/page.html", "is a unit of the data")]
    public void Bad_options_write_nothing(string command, string complaint)
    {
        SaveSquares(["a", "b", "c"]);
        Save("Mine.spatial", "u = FE");
        Run(command).AssertBadInput(complaint);
        Assert.DoesNotContain(Directory.GetFiles(In("")), file => File.ReadAllText(file).Contains("<html"));
    }
}
