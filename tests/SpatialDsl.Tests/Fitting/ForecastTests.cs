using MathNet.Numerics.LinearAlgebra;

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
        var open = Smoking.Change("sales", (key, value) =>
            key.EndsWith("1991", StringComparison.Ordinal) || key.EndsWith("1992", StringComparison.Ordinal) ? double.NaN : value
        );

        var predicted = open.Fit(ReSarAr1.Estimator).PredictMissing();

        Assert.Equal(
            ReSarAr1
                .Fit(training, Smoking.W, Smoking.Formula)
                .Forecast(future)
                .Select(p => (p.Unit, p.Time, p.Horizon, p.Value, p.StdError)),
            predicted.Select(p => (p.Unit, p.Time, p.Horizon, p.Value, p.StdError))
        );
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
        Assert.Equal(
            forecast.Count(p => p.Lower <= p.Actual && p.Actual <= p.Upper) / 230.0,
            forecast.Accuracy.Coverage.Value,
            1e-12
        );
        Assert.Equal(Math.Log(Smoking.Table.Numbers("sales")[25]), forecast[0].Actual);
    }

    [Theory]
    [InlineData(0.9999, -0.9999, 0.9999, -0.9999)]
    [InlineData(0.995, -0.9999, 0.998, -0.9999)]
    [InlineData(0.5, -0.9999, 0.9999, 0.3)]
    public void Effects_keep_their_digits_with_both_filters_at_their_bounds(
        double lambda1,
        double delta1,
        double lambda2,
        double delta2
    )
    {
        var w = Weights.Ring(20, 3);
        var (training, future) = new Simulated(Re.Estimator, w, 6, [2, 1], seed: 4).Panel.Holdout(1);
        var held = General.Estimator.ParameterNames.Zip([2, lambda1, delta1, lambda2, delta2, 0, 1]).ToDictionary();

        var fit = General.Fit(training, w, formula: Simulated.Formula, options: new() { Fixed = held });

        // In W's eigenbasis the gain is a ratio of scalars, which loses nothing.
        var basis = Lags.Dense.Of(w).Evd(Symmetricity.Symmetric);
        double Gain(double omega) =>
            1
            / (
                1
                + (
                    Math.Pow(
                        (1 + (delta2 * omega)) * (1 - (lambda1 * omega)) / ((1 - (lambda2 * omega)) * (1 + (delta1 * omega))),
                        2
                    ) / (5 * 2)
                )
            );
        var effects = fit.Effects();
        var means = Vector<double>.Build.Dense([
            .. w.Ids.Select(id => effects[id] + fit.FittedValues().Where(cell => cell.Unit == id).Average(cell => cell.Residual)),
        ]);
        var expected =
            basis.EigenVectors
            * basis.EigenVectors.TransposeThisAndMultiply(means).MapIndexed((i, mean) => Gain(basis.EigenValues[i].Real) * mean);
        Near.Absolute(expected, w.Ids.Select(id => effects[id]), 1e-6);
        Assert.All(fit.Forecast(future), p => Assert.True(p.StdError > 0));
    }

    [Fact]
    public void A_fit_prints_its_estimates_and_warnings_under_its_name()
    {
        var text = Smoking.Fit(ReSarAr1.Estimator.WithName("Demand")).ToString();

        Assert.StartsWith("Demand: u = RE + AR1(SAR(W))\n", text);
        Assert.Contains("\nwarning: sigma2_mu is on its bound", text);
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
