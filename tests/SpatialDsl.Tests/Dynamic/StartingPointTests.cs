namespace SpatialDsl.Tests.Dynamic;

/// <summary>A response starts the forecasts even if its own cell is of no use to the fit.</summary>
public class StartingPointTests
{
    private static readonly Example States = Example.Productivity;

    [Theory]
    [InlineData("y = PAST + u; u = FE", true)]
    [InlineData("y = PAST + u; u = FE", false)]
    [InlineData("y = PAST + u; u = RE", true)]
    [InlineData("y = LAG(W) + PAST + PAST(W) + u; u = FE + FE(time)", true)]
    [InlineData("y = LAG(W) + PAST + PAST(W) + u; u = FE", false)]
    public void The_last_period_follows_one_that_all_units_lack(string spec, bool hasRows)
    {
        var data = hasRows
            ? States.Change("unemp", (key, y) => Year(key) == 1985 ? double.NaN : y)
            : States.Where(key => Year(key) != 1985);
        var (fit, shorter) = (data.Fit(spec, "unemp ~ 1"), States.Where(key => Year(key) < 1985).Fit(spec, "unemp ~ 1"));
        var raised = data.Change("unemp", (key, y) => Year(key) == 1986 ? y + 1 : y).Fit(spec, "unemp ~ 1");
        double Of(string name) => fit.ParameterEstimates.FirstOrDefault(each => each.Name == name)?.Value ?? 0;

        var forecasts = fit.ForecastAhead(1);

        Assert.Equal(Enumerable.Repeat(("1987", 1), 48), forecasts.Select(row => (row.Time, row.Horizon)));
        Near.Relative(shorter.Estimates.Parameters, fit.Estimates.Parameters, 1e-6);
        Near.Absolute(
            forecasts.Select(row => row.Value + ((Of("tau") + Of("eta")) / (1 - Of("gamma")))),
            raised.ForecastAhead(1).Select(row => row.Value),
            1e-7
        );
        Assert.All(
            forecasts.Zip(shorter.ForecastAhead(2).Skip(48)),
            pair => Assert.True(pair.First.StdError < pair.Second.StdError)
        );
        Assert.Equal(forecasts, fit.Reloaded().ForecastAhead(1));
    }

    [Fact]
    public void Changes_are_added_to_the_last_level()
    {
        var data = States.Change("gsp", (key, y) => Year(key) == 1985 ? double.NaN : y);

        var forecasts = data.Fit("Fe", "diff(gsp) ~ 1").Predict(new() { Horizon = 1, Scale = PredictionScale.Original });

        var drifted = Value("gsp", "AL 1986") + ((Value("gsp", "AL 1984") - Value("gsp", "AL 1970")) / 14);
        Assert.Equal(drifted, forecasts.Single(row => (row.Unit, row.Time) == ("AL", "1987")).Value, 1e-6);
    }

    [Fact]
    public void Under_random_effects_a_late_entrant_has_its_first_response()
    {
        var fit = States.Where(key => key[..2] != "AL" || Year(key) == 1986).Fit("y = PAST + u; u = RE", "log(gsp) ~ 1");
        var slope = fit.ParameterEstimates["tau"].Value + fit.Coefficients["(First response)"].Value;

        Assert.Equal(
            fit.Coefficients["(Intercept)"].Value + (slope * Math.Log(Value("gsp", "AL 1986"))),
            fit.ForecastAhead(1).Single(row => row.Unit == "AL").Value,
            1e-9
        );
    }

    private static int Year(string key) => int.Parse(key[3..], System.Globalization.CultureInfo.InvariantCulture);

    private static double Value(string column, string key) => States.Table.Numbers(column)[States.Keys.ToList().IndexOf(key)];
}
