using SpatialDsl.IO;

namespace SpatialDsl.Cli.Tests.Html;

public sealed class ComponentTests : ReportTest
{
    [Fact]
    public void The_figures_hold_the_paths_and_scales_of_the_files()
    {
        Report("fit DampedTrend --example cigarettes --holdout 2 --components $/paths.csv --unit-scales $/scales.csv");

        var (figure, paths) = (Assert.Single(FiguresOf("components")), TableFile.Read(In("paths.csv")));
        IEnumerable<double> OfFirstUnit(params string[] names) =>
            names.SelectMany(name => paths.Numbers(name).Where((_, row) => row % 46 == 0));
        static bool Same(double a, double b) => Math.Abs(a - b) <= 1e-5 * Math.Abs(a);
        Assert.Equal(OfFirstUnit("COMMON(SLOPE)", "COMMON(ARIMA(1, 1, 0))", "COMMON(IID)"), Numbers(figure, "common"), Same);
        Assert.Equal(OfFirstUnit("ARIMA(1, 1, 0)", "IID"), Numbers(figure.GetProperty("units")[0], "paths"), Same);
        Assert.Equal(OfFirstUnit("FE").Take(1), Numbers(figure.GetProperty("units")[0], "constants"), Same);
        Assert.Equal(27, figure.GetProperty("sampleEnd").GetInt32());

        var map = FiguresOf("map").Single(each => each.GetProperty("title").GetString() == "Unit scales");
        Assert.Equal(TableFile.Read(In("scales.csv")).Numbers("scale"), Numbers(map.GetProperty("layers")[0], "values"), Same);
        Assert.Contains("less Xβ, the unit's predicted effect and the common path.", Words);
        Assert.Contains("its spatial filter, serial correlation and unit scales are taken out", Words);
    }

    [Fact]
    public void Stars_differences_lags_and_scales_are_typeset()
    {
        Report("fit u=RE+RW(SAR(W))+IID+COMMON(SEASON(12)+ARIMA(1,1,0));variance=INVERSE(region) --example productivity");

        const string Star = "<sup class='over'>∗</sup>";
        Assert.Contains(
            $"Δ<i>ν</i>{Star}<sub><i>t</i></sub> = <i>ρ</i>{Star}<sub>1</sub> Δ<i>ν</i>{Star}<sub><i>t</i>−1</sub>",
            Html
        );
        Assert.Contains($"<i>s</i>{Star}<sub><i>t</i>−12</sub>", Html);
        Assert.Contains("<i>σ</i><sup>∗</sup><sup class='over'>2</sup><sub>season</sub>)", Html);
        Assert.Contains("<sub>walk</sub> <i>V</i>)", Html);
        Assert.Contains("<i>d</i><sup class='over'>2</sup><sub><i>i</i></sub> = 1 / region</p>", Html);
        Assert.Equal(2, FiguresOf("moran")[0].GetProperty("plots").GetArrayLength());
    }

    [Fact]
    public void A_distant_forecast_is_left_out_of_the_paths()
    {
        SaveSquares(["a", "b", "c"]);
        Save("later.csv", "id,t,x", "a,8,1", "a,20000,1");

        Report("predict u=FE+RW --data $/data.csv --unit id --time t --formula y~x --future $/later.csv");

        Assert.Equal(8, Numbers(FiguresOf("components")[0].GetProperty("units")[0], "paths").Length);
        Assert.Contains("Only 1 to 8 is shown.", Words);
    }
}
