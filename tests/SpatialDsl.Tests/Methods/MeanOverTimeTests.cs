using MathNet.Numerics.Statistics;
using SpatialDsl.Scripting;
using static SpatialDsl.Tests.Methods.Studies;

namespace SpatialDsl.Tests.Methods;

public class MeanOverTimeTests
{
    [Fact]
    public void The_mean_of_least_squares_matches_R()
    {
        var fit = MeanOls.Fit(Productivity, Output);
        Near([1.54946216, 0.16002122, 0.318962758, 0.580136395, 0.000829102691], fit.Coefficients.Values());
        Assert.Null(fit.LogLikelihood);
        Assert.Empty(Pooled.Fit(Productivity, Output).ByPeriod);
    }

    [Theory]
    [InlineData("u = SAR(W)", "ML")]
    [InlineData("u = SMA(W)", "ML")]
    [InlineData("u = SAR(W)", "GM")]
    [InlineData("u = SMA(W)", "GM")]
    [InlineData("y = LAG(W) + u; u = IID", "ML")]
    public void Each_period_is_its_own_fit_and_their_spread_is_the_standard_error(string spec, string method)
    {
        var fit = SpecCompiler.Compile($"{spec}; method = MEAN({method})").Fit(Productivity, States48, Output);
        var alone = SpecCompiler.Compile($"{spec}; method = {method}").Fit(Productivity.Slice(4, 1), States48, Output);
        Assert.Equal(Productivity.Periods, fit.ByPeriod.Select(period => period.Time));
        Assert.Equal(alone.Coefficients, fit.ByPeriod[4].Coefficients);
        Assert.Equal(alone.ParameterEstimates, fit.ByPeriod[4].ParameterEstimates);
        foreach (var mean in fit.Coefficients.Concat(fit.ParameterEstimates))
        {
            var values = fit
                .ByPeriod.Select(period =>
                    period.Coefficients.Concat(period.ParameterEstimates).Single(one => one.Name == mean.Name).Value
                )
                .ToList();
            Near([values.Average(), values.StandardDeviation() / Math.Sqrt(17)], [mean.Value, mean.StdError.Value], 1e-10);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(14)]
    public void The_forecast_is_the_mean_of_the_periods_forecasts(int holdout)
    {
        var (training, future) = Productivity.Holdout(holdout);
        var fit = MeanOls.Fit(training, Output);
        var each = Enumerable
            .Range(0, fit.PeriodCount)
            .Select(t => Pooled.Fit(training.Slice(t, 1), Output).Forecast(future)[0].Value)
            .ToList();
        var forecast = fit.Forecast(future)[0];
        Near(
            [each.Average(), Math.Sqrt(fit.Parameters.Sigma2E + (each.Variance() / each.Count))],
            [forecast.Value, forecast.StdError.Value],
            1e-9
        );
    }

    [Fact]
    public void A_trend_goes_into_each_constant()
    {
        var fit = MeanOls.Fit(Cigarettes, "log(sales) ~ year + log(price/cpi)");
        var without = MeanOls.Fit(Cigarettes, "log(sales) ~ log(price/cpi)");
        Assert.Equal(without.Coefficients, fit.Coefficients.Where(term => term.Name != "year"));
        Assert.Equal(without.ByPeriod[2].Coefficients[1], fit.ByPeriod[2].Coefficients[2]);
        Assert.Equal((0, null), (fit.Coefficients["year"].Value, fit.Coefficients["year"].StdError));
        Assert.Contains("zero to year", Assert.Single(fit.Warnings));
    }

    [Fact]
    public void Gaps_are_handled_by_period_under_ml_and_refused_under_gm()
    {
        var panel = Productivity.Change("gsp", (value, row) => row == 1 || row % 17 == 5 ? double.NaN : value);
        var fit = MeanSar.Fit(panel, States48, Output);
        Assert.Equal((16, 47, (16 * 48) - 1), (fit.ByPeriod.Count, fit.ByPeriod[1].CellsUsed, fit.CellsUsed));
        Assert.Equal(PooledSar.Fit(panel.Slice(1, 1), States48, Output).Coefficients, fit.ByPeriod[1].Coefficients);
        Assert.Contains(fit.Warnings, warning => warning.EndsWith("response: 1975.", StringComparison.Ordinal));
        Assert.Contains("MEAN(ML)", Assert.Throws<InputException>(() => MeanSarGm.Fit(panel, States48, Output)).Message);
    }

    [Fact]
    public void A_fixed_parameter_holds_in_every_period()
    {
        var fit = MeanSar.Fit(
            Productivity,
            States48,
            Output,
            new() { Fixed = new Dictionary<string, double> { ["lambda"] = 0.3 } }
        );
        Assert.All(fit.ByPeriod, period => Assert.Equal(0.3, period.ParameterEstimates["lambda"].Value));
        Assert.Equal((0.3, null), (fit.Parameters.Lambda, fit.ParameterEstimates["lambda"].StdError));
    }

    [Fact]
    public void A_period_that_cannot_be_fitted_is_named()
    {
        var panel = Productivity.Change("unemp", (value, row) => row % 17 == 2 ? 5 : value);
        Assert.StartsWith("MEAN cannot fit period 1972", Assert.Throws<InputException>(() => MeanOls.Fit(panel, Output)).Message);
    }

    [Fact]
    public void A_period_without_one_level_of_a_factor_is_refused()
    {
        var panel = Productivity.Change("region", (value, row) => row % 17 == 2 && value == 1 ? 2 : value);
        Assert.Contains(
            "lacks one of its levels",
            Assert.Throws<InputException>(() => MeanOls.Fit(panel, "log(gsp) ~ factor(region)")).Message
        );
    }
}
