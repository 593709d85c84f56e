using static SpatialDsl.Tests.Processes.Given;

namespace SpatialDsl.Tests.Forecasting;

public class HorizonTests
{
    private const int Units = 5;
    private const int Periods = 16;

    [Theory]
    [InlineData("1990|1995|2000", "2005|2010")]
    [InlineData("1|2|4", "5|6")]
    [InlineData("007|008|009", "010|011")]
    [InlineData("2001.25|2001.50|2001.75", "2002.00|2002.25")]
    [InlineData("200110|200111|200112", "200201|200202")]
    [InlineData("2001Q2|2001Q3|2001Q4", "2002Q1|2002Q2")]
    [InlineData("q2 2001|q3 2001|q4 2001", "q1 2002|q2 2002")]
    [InlineData("2001M9|2001M10|2001M11", "2001M12|2002M1")]
    [InlineData("March 2001|April 2001|May 2001", "June 2001|July 2001")]
    [InlineData("01OCT2001|01NOV2001|01DEC2001", "01JAN2002|01FEB2002")]
    [InlineData("2003-10-31|2003-11-30|2003-12-31", "2004-01-31|2004-02-29")]
    [InlineData("2001/12/9|2001/12/16|2001/12/23", "2001/12/30|2002/1/6")]
    [InlineData("Feb 26th, 2001|Feb 27th, 2001|Feb 28th, 2001", "Mar 1st, 2001|Mar 2nd, 2001")]
    [InlineData("2001-01-01T00:00:00|2002-01-01T00:00:00|2003-01-01T00:00:00", "2004-01-01T00:00:00|2005-01-01T00:00:00")]
    public void Periods_go_on_by_the_calendar_in_their_own_spelling(string sample, string later)
    {
        var fit = Re.Estimator.Fit(Series.Table(Units, sample.Split('|')).AsPanel(), formula: "y ~ 1");

        Assert.Equal(later.Split('|').Zip([1, 2]), fit.ForecastAhead(2).Select(row => (row.Time, row.Horizon)).Distinct());
        Assert.Equal(later.Split('|'), fit.Components(2)[0].Periods.TakeLast(2));
    }

    [Theory]
    [InlineData("t + I(t^2) + log(t)")]
    [InlineData("area + factor(coast) + area:t")]
    [InlineData("trend + factor(month) + wave + factor(coast):trend")]
    [InlineData("ownTrend + ownWave")]
    [InlineData("factor(id):t")]
    public void Regressors_of_the_unit_and_the_period_are_filled_in(string terms)
    {
        var (sample, future) = WithRegressors().AsPanel().Holdout(5);
        var fit = ReAr1.Estimator.Fit(sample, formula: $"y ~ {terms}");

        var (given, filled) = (fit.Forecast(future), fit.Reloaded().ForecastAhead(5));

        Assert.Equal(given.Select(row => (row.Unit, row.Time)), filled.Select(row => (row.Unit, row.Time)));
        Near.Absolute(given.Select(row => row.Upper.Value), filled.Select(row => row.Upper.Value), 1e-9);
        Assert.All(filled, row => Assert.Null(row.Actual));
    }

    [Fact]
    public void A_wave_goes_on()
    {
        // The units' departures cancel in every period, so least squares finds the wave exactly.
        static double Wave(int t) => 5 + (2 * double.SinPi(t / 6.0)) - (3 * double.CosPi(t / 6.0));
        var y = Enumerable.Range(0, 2 * Periods).Select(cell => Wave((cell % Periods) + 1) + (cell < Periods ? 1 : -1));
        var panel = Series.Table(2, Series.Numbers(Periods)).With("y", y).AsPanel();

        var rows = Pooled.Estimator.Fit(panel, formula: "y ~ sin(2*pi*t/12) + cos(2*pi*t/12)").Reloaded().ForecastAhead(4);

        Near.Absolute(rows.Select(row => Wave(Periods + row.Horizon)), rows.Select(row => row.Value), 1e-10);
        AssertRefused("sin(pi*t)", () => Pooled.Estimator.Fit(panel, formula: "y ~ sin(pi*t)"));
    }

    [Fact]
    public void What_was_assumed_is_said()
    {
        var fit = Pooled.Estimator.Fit(WithRegressors().AsPanel(), formula: "y ~ area + trend + factor(month)");

        Assert.StartsWith(
            "The forecasts assume that 'area' stays as it is in each unit, 'trend' goes on in a straight line and 'month' repeats every 4 periods.",
            Assert.Single(fit.ForecastAhead(1).Warnings)
        );
    }

    [Theory]
    [InlineData("noise")]
    [InlineData("event")]
    [InlineData("step")]
    [InlineData("nearTrend")]
    public void Any_other_regressor_is_named(string column)
    {
        var fit = Pooled.Estimator.Fit(WithRegressors().AsPanel(), formula: $"y ~ trend + {column}");

        AssertRefused($"column '{column}' do not follow", () => fit.ForecastAhead(1));
        AssertRefused("--future", () => fit.ForecastAhead(1));
    }

    [Fact]
    public void The_calendars_own_cycle_need_not_be_seen_twice()
    {
        var table = Series.Table(Units, ["2001Q1", "2001Q2", "2001Q3", "2001Q4", "2002Q1"]);
        var fit = Pooled.Estimator.Fit(
            table.With("q", table.Texts("t").Select(t => t[^2..])).AsPanel(),
            formula: "y ~ factor(q)"
        );

        Assert.Equal(fit.Coefficients[0].Value + fit.Coefficients["factor(q)[Q2]"].Value, fit.ForecastAhead(1)[0].Value, 1e-12);
    }

    [Fact]
    public void The_horizon_adds_only_what_other_rows_lack()
    {
        var (sample, heldOut) = WithRegressors().AsPanel().Holdout(2);
        var fit = Re.Estimator.Fit(sample, formula: "y ~ trend");

        var rows = fit.Predict(new() { Future = [heldOut], Horizon = 3 });

        Assert.Equal(fit.ForecastAhead(3).Select(row => (row.Unit, row.Horizon)), rows.Select(row => (row.Unit, row.Horizon)));
        Assert.Equal(2 * Units, rows.Accuracy.Count);
        Assert.Equal(
            2 * Units,
            Re.Estimator.Fit(sample, formula: "y ~ noise").Predict(new() { Future = [heldOut], Horizon = 2 }).Count
        );
    }

    [Theory]
    [InlineData("13|14|21|22", 1, "cannot tell which periods come next")]
    [InlineData("2001Q1|2002Q1|2003Q1", 9000, "The calendar ends")]
    [InlineData("1|2|3", -1, "The horizon cannot be -1")]
    public void A_horizon_without_periods_is_refused(string periods, int horizon, string reason) =>
        AssertRefused(
            reason,
            () => Pooled.Estimator.Fit(Series.Table(Units, periods.Split('|')).AsPanel(), formula: "y ~ 1").ForecastAhead(horizon)
        );

    [Fact]
    public void A_cross_section_has_no_horizon() =>
        AssertRefused("--time", () => Example.Columbus.Fit(Pooled.Estimator).ForecastAhead(1));

    private static Table WithRegressors()
    {
        var random = new Random(2);
        (string Name, Func<int, int, double> Value)[] columns =
        [
            ("area", (i, _) => 1 + (i * i)),
            ("trend", (_, t) => 0.1 * t),
            ("wave", (_, t) => Math.Sin(2 * Math.PI * t / 5)),
            ("ownTrend", (i, t) => i * (t - 2.5)),
            ("ownWave", (i, t) => (i - 1) * (t % 3)),
            ("noise", (_, _) => random.NextDouble()),
            ("event", (_, t) => t == 9 ? 1 : 0),
            ("step", (_, t) => t > 9 ? 1 : 0),
            ("nearTrend", (i, t) => t * t == 49 && i == 3 ? t + 0.01 : t),
        ];
        var cells = Enumerable.Range(0, Units * Periods).Select(cell => Math.DivRem(cell, Periods)).ToList();
        return columns
            .Aggregate(
                Series.Table(Units, Series.Numbers(Periods)),
                (table, column) => table.With(column.Name, cells.Select(cell => column.Value(cell.Quotient, cell.Remainder)))
            )
            .With("coast", cells.Select(cell => cell.Quotient < 2 ? "yes" : "no"))
            .With("month", cells.Select(cell => "wxyz"[cell.Remainder % 4].ToString()));
    }
}
