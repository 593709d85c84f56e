namespace SpatialDsl.Tests.Lags;

public class LackingRegressorTests
{
    private static readonly FitOptions Drop = new() { Missing = MissingResponses.Drop };
    private static readonly Example States = Example.Productivity.Without("TX 1980", "CA 1981") with
    {
        Formula = "log(gsp) ~ log(emp) + unemp",
    };
    private static readonly Example Holed = States
        .Change("emp", (key, value) => key == "AZ 1972" ? double.NaN : value)
        .Where(key => key != "CA 1975");

    [Theory]
    [InlineData("")]
    [InlineData(" + slag(unemp, W)")]
    public void Dropping_is_fitting_and_predicting_without_those_units(string durbin)
    {
        var ((past, future), rest) = (Holed.Panel.Holdout(2), Removing("AZ", "CA"));
        var expected = LagFe.Fit(rest.Panel.Holdout(2).Training, rest.W, States.Formula + durbin, Drop);
        var fitted = LagFe.Fit(past, States.W, States.Formula + durbin, Drop);

        Assert.Equal(expected.Coefficients, fitted.Coefficients);
        foreach (var fit in new[] { fitted, fitted.Reloaded() })
        {
            var predictions = fit.Predict(new() { Future = [future] });
            Assert.Equal(Rows(expected.Predict(new() { Future = [rest.Panel.Holdout(2).Future] })), Rows(predictions));
            Assert.Contains("that the lag needs: AZ and CA.", fit.Warnings[0]);
            Assert.StartsWith("There are no predictions for CA,", Assert.Single(fit.PredictMissing().Warnings));
            Assert.Contains(
                predictions.Warnings,
                warning => warning.StartsWith("There are no predictions for AZ and CA,", StringComparison.Ordinal)
            );
        }
    }

    [Fact]
    public void Each_later_period_is_forecast_on_the_map_of_the_units_that_it_has()
    {
        var (past, whole) = States.Panel.Holdout(2);
        var (fit, rest) = (LagRe.Fit(past, States.W, States.Formula, Drop), Removing("NH"));
        var lacking = States.Where(key => key != "NH 1985").Panel.Holdout(2).Future;
        var smaller = LagRe.Estimator.Prepare(rest.Panel.Holdout(2).Training, rest.W, States.Formula, null);

        var forecasts = fit.Forecast(lacking);

        // Maine's only neighbour is New Hampshire.
        var expected = new FittedModel(fit.Estimator, smaller, fit.Estimates).Forecast(rest.Panel.Holdout(2).Future);
        Assert.Equal(
            Rows(
                expected
                    .Where(row => row.Horizon == 1 && row.Unit != "ME")
                    .Concat(fit.Forecast(whole).Where(row => row.Horizon == 2))
            ),
            Rows(forecasts)
        );
        Assert.Matches(
            "for 1985 leave out 1 unit .*: NH\\..* no neighbours for ME\\. They have no forecast",
            Assert.Single(forecasts.Warnings)
        );
        Assert.Contains(
            "--missing drop",
            Assert.Throws<InputException>(() => LagRe.Fit(past, States.W, States.Formula).Forecast(lacking)).Message
        );
    }

    [Fact]
    public void A_future_of_too_few_units_gets_no_forecast()
    {
        var fit = LagRe.Fit(States.Panel.Holdout(1).Training, States.W, States.Formula, Drop);

        var forecasts = fit.Forecast(States.Where(key => key is "AL 1986" or "WA 1986").Panel);

        Assert.Empty(forecasts);
        Assert.StartsWith("There are no forecasts for 1986", Assert.Single(forecasts.Warnings));
    }

    [Fact]
    public void Fits_that_drop_the_same_units_have_comparable_likelihoods()
    {
        var (small, large) = (Holed.Fit(Fe.Estimator, Drop), Holed.Fit(LagFe.Estimator, Drop));

        Near.Relative(
            2 * (large.LogLikelihood.Value - small.LogLikelihood.Value),
            SpecificationTests.LikelihoodRatio(small, large).Statistic,
            1e-12
        );
    }

    [Fact]
    public void The_cells_that_slag_loses_are_counted_and_their_cause_is_named()
    {
        var fit = (Holed with { Formula = States.Formula + " + slag(unemp, W)" }).Fit(Fe.Estimator);

        Assert.Equal(Holed.Fit(Fe.Estimator).CellsUsed - 3, fit.CellsUsed);
        Assert.Matches(
            @"loses 3 observed cells to slag\(unemp, W\).* missing for unit 'CA' in 1975 \(no row\)\. Fill",
            Assert.Single(fit.Warnings)
        );
    }

    private static Example Removing(params string[] units) =>
        States.Where(key => !units.Contains(key[..2])) with { W = States.W.Subset(States.W.Ids.Except(units)) };

    private static IEnumerable<(string, string, int, double, double?)> Rows(IEnumerable<Prediction> rows) =>
        rows.Select(row => (row.Unit, row.Time, row.Horizon, row.Value, row.StdError));
}
