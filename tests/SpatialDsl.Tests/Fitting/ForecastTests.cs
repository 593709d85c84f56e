namespace SpatialDsl.Tests.Fitting;

public class ForecastTests
{
    private static readonly Example Smoking = Example.Cigarettes;

    [Fact]
    public void A_few_units_at_a_far_horizon_get_the_same_forecasts_as_in_the_whole_future()
    {
        var (training, future) = Smoking.Panel.Holdout(5);
        var fit = ReSarAr1.Fit(training, Smoking.W, Smoking.Formula);

        var some = fit.Forecast(Smoking.Where(key => key is "TX 1992" or "AL 1989").Panel);

        Assert.Equal(fit.Forecast(future).Where(p => (p.Unit, p.Horizon) is ("AL", 2) or ("TX", 5)), some);
    }

    [Fact]
    public void Empty_responses_at_the_end_are_forecast_like_a_holdout()
    {
        var (training, future) = Smoking.Panel.Holdout(2);
        var open = Smoking.Change("sales", (key, value) => key.EndsWith("1991", StringComparison.Ordinal) || key.EndsWith("1992", StringComparison.Ordinal) ? double.NaN : value);

        var predicted = open.Fit(ReSarAr1.Estimator).PredictMissing();

        Assert.Equal(
            ReSarAr1.Fit(training, Smoking.W, Smoking.Formula).Forecast(future).Select(p => (p.Unit, p.Time, p.Horizon, p.Value, p.StdError)),
            predicted.Select(p => (p.Unit, p.Time, p.Horizon, p.Value, p.StdError)));
        Assert.Null(predicted.Accuracy);
    }

    [Fact]
    public void Intervals_and_accuracy_follow_their_definitions()
    {
        var (training, future) = Smoking.Panel.Holdout(5);

        var forecast = ReSar.Fit(training, Smoking.W, Smoking.Formula).Forecast(future, level: 0.9);

        Assert.All(forecast, p => Assert.Equal(2 * 1.644853627 * p.StdError.Value, p.Upper.Value - p.Lower.Value, 1e-9));
        Assert.Equal([1, 2, 3, 4, 5], forecast.AccuracyByHorizon.Select(year => year.Horizon.Value));
        Assert.Equal(Math.Sqrt(forecast.AccuracyByHorizon.Average(year => year.Rmse * year.Rmse)), forecast.Accuracy.Rmse, 1e-12);
        Assert.Equal(forecast.Count(p => p.Lower <= p.Actual && p.Actual <= p.Upper) / 230.0, forecast.Accuracy.Coverage.Value, 1e-12);
        Assert.Equal(Math.Log(Smoking.Table.Numbers("sales")[25]), forecast[0].Actual);
    }

    [Fact]
    public void A_future_row_without_a_regressor_is_left_out_with_a_warning()
    {
        var (training, future) = Smoking.Change("ndi", (key, value) => key == "AZ 1992" ? double.NaN : value).Panel.Holdout(1);

        var forecast = Re.Fit(training, Smoking.Formula).Forecast(future);

        Assert.Equal(45, forecast.Count);
        Assert.Contains("unit 'AZ' in 1992", Assert.Single(forecast.Warnings));
    }
}
