namespace SpatialDsl.Tests.Fitting;

public class InvarianceTests
{
    [Theory]
    [InlineData("ReSarAr1", 1e9)]
    [InlineData("FeSma", 1e-9)]
    [InlineData("LagRe", 1e9)]
    public void Rescaling_a_regressor_changes_only_its_coefficient(string name, double scale)
    {
        var plain = Example.Productivity.Fit(Catalogue.Get(name));

        var scaled = Example.Productivity.Change("unemp", (_, value) => value * scale).Fit(Catalogue.Get(name));

        Assert.Equal(plain.LogLikelihood.Value, scaled.LogLikelihood.Value, 1e-8);
        Near.Relative(plain.ParameterEstimates.Select(p => p.Value), scaled.ParameterEstimates.Select(p => p.Value), 1e-6);
        Near.Relative(
            plain.Coefficients.Select(b => b.Name == "unemp" ? b.Value / scale : b.Value),
            scaled.Coefficients.Select(b => b.Value),
            1e-6
        );
        Near.Relative(plain.Coefficients.Select(b => b.Z.Value), scaled.Coefficients.Select(b => b.Z.Value), 1e-5);
    }

    [Fact]
    public void Raw_powers_of_the_year_forecast_as_centred_ones_do()
    {
        var (training, future) = Example.Cigarettes.Panel.Holdout(2);
        Predictions Forecast(string year) =>
            ReSar.Fit(training, Example.Cigarettes.W, $"log(sales) ~ I({year}) + I(({year})^2)").Forecast(future);

        Near.Absolute(Forecast("year - 1975").Select(p => p.Value), Forecast("year").Select(p => p.Value), 1e-7);
        Near.Relative(
            Forecast("year - 1975").Select(p => p.StdError.Value),
            Forecast("year").Select(p => p.StdError.Value),
            1e-7
        );
    }

    [Fact]
    public void Huge_unit_levels_cost_fixed_effects_no_digits()
    {
        var plain = Example.Productivity with { Formula = "unemp ~ log(emp)" };

        var shifted = plain.Change("unemp", (key, value) => value + (1e6 * key[0]));

        Assert.Equal(plain.Fit(FeSar.Estimator).LogLikelihood.Value, shifted.Fit(FeSar.Estimator).LogLikelihood.Value, 1e-5);
    }

    [Fact]
    public void The_order_of_rows_and_links_changes_nothing()
    {
        var example = Example.Productivity;
        var shuffled = example.Rows(Enumerable.Range(0, example.Table.RowCount).OrderBy(row => row * 7919 % 1009)) with
        {
            W = Weights.FromLinks(example.W.Ids.Reverse(), example.W.WithStyle(WeightsStyle.AsGiven).Links.Reverse()),
        };

        Assert.Equal(example.Fit(ReSarAr1.Estimator).FittedValues(), shuffled.Fit(ReSarAr1.Estimator).FittedValues());
    }

    [Fact]
    public void Scaling_the_weights_rescales_lambda_and_its_range()
    {
        var binary = Example.Productivity with { W = Example.Productivity.W.WithStyle(WeightsStyle.Binary) };
        var spectral = binary with { W = binary.W.WithStyle(WeightsStyle.Spectral) };

        var (a, b) = (binary.Fit(ReSar.Estimator), spectral.Fit(ReSar.Estimator));

        Assert.Equal(a.LogLikelihood.Value, b.LogLikelihood.Value, 1e-8);
        Near.Relative(
            a.ParameterEstimates["lambda"].Value,
            b.ParameterEstimates["lambda"].Value * spectral.W.Links.First().Weight,
            1e-6
        );
    }

    [Fact]
    public void One_fit_gives_the_same_forecasts_on_many_threads()
    {
        var (training, future) = Example.Cigarettes.Panel.Holdout(5);
        var expected = ReSma.Fit(training, Example.Cigarettes.W, Example.Cigarettes.Formula).Forecast(future);
        var shared = ReSma.Fit(training, Example.Cigarettes.W, Example.Cigarettes.Formula);

        Assert.All(ParallelEnumerable.Range(0, 16).Select(_ => shared.Forecast(future)).ToList(), forecast =>
            Assert.Equal(expected, forecast)
        );
    }
}
