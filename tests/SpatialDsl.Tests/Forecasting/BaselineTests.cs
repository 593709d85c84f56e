using SpatialDsl.Forecasting;
using static SpatialDsl.Tests.Processes.Given;

namespace SpatialDsl.Tests.Forecasting;

/// <summary>The expected figures are worked out from the textbook formulas.</summary>
public class BaselineTests
{
    private const double Gap = double.NaN;
    private static readonly Panel Two = Series.Of([1, 3, 2, 6, 9], [5, 4, 4, 2, 1]);

    [Fact]
    public void No_change_has_the_variance_of_a_random_walk() => AssertFirstUnit(Baselines.NoChange, Two, [9, 9], [7.5, 15]);

    [Fact]
    public void A_drift_adds_the_variance_of_its_slope() =>
        AssertFirstUnit(Baselines.Drift, Two, [11, 13], [14.0 / 3 * 1.25, 14.0 / 3 * 3]);

    [Fact]
    public void A_season_comes_again() =>
        AssertFirstUnit(Baselines.SeasonalNoChange, Two, [6, 9, 6], [59.0 / 3, 59.0 / 3, 118.0 / 3], season: 2);

    [Fact]
    public void Gaps_count_as_steps()
    {
        var panel = Series.Of([Gap, 1, Gap, 5, 4, Gap], [1, 2, 4, 3, 5, 6]);

        // The changes are 4 in two steps and −1 in one.
        AssertFirstUnit(Baselines.NoChange, panel, [4], [4.5 * 2]);
        AssertFirstUnit(Baselines.Drift, panel, [6], [6 * (2 + (4.0 / 3))]);
        var gaps = Baselines.Drift.Fit(panel, formula: "y ~ 1").PredictMissing();
        Assert.Equal([0, 3, 5], gaps.Select(row => row.Value));
        Near.Relative([8, 3, 8], gaps.Select(row => row.StdError.Value * row.StdError.Value), 1e-12);
    }

    [Fact]
    public void A_unit_with_little_history_is_named()
    {
        var fit = Baselines.NoChange.Fit(Series.Of([1, 3, 5], [Gap, Gap, 7], [Gap, Gap, Gap]), formula: "y ~ 1");

        var rows = fit.ForecastAhead(1);

        Assert.Equal([("a", 5, 2), ("b", 7, 2)], rows.Select(row => (row.Unit, row.Value, row.StdError.Value)));
        Assert.Contains("b and c is too short", Assert.Single(fit.Warnings));
        Assert.Contains("unit 'c' in 4", Assert.Single(rows.Warnings));
    }

    [Theory]
    [InlineData("Drift")]
    [InlineData("SeasonalNoChange")]
    public void Draws_and_totals_agree_with_the_intervals(string name)
    {
        var fit = Catalogue.Get(name).Fit(Series.Of([1, 3, 2, 6, Gap], [5, 4, 4, 2, 1]), null, "y ~ 1", new() { Season = 2 });

        var draws = fit.DrawPaths(40_000, new() { Horizon = 4, Total = true });

        double Spread(Func<Prediction, bool> chosen)
        {
            var cells = draws.Cells.Index().Where(cell => chosen(cell.Item)).ToList();
            return Math.Sqrt(draws.Average(draw => Math.Pow(cells.Sum(cell => draw[cell.Index] - cell.Item.Value), 2)));
        }

        Assert.All(draws.Cells, cell => Near.Relative(cell.StdError.Value, Spread(other => other == cell), 0.02));
        Assert.All(
            draws.Cells.Totals,
            total => Near.Relative(total.StdError.Value, Spread(cell => cell.Time == total.Time), 0.02)
        );
        Assert.Contains("takes the units as independent", Assert.Single(draws.Cells.Warnings));
    }

    [Theory]
    [InlineData("2001Q1|2001Q2|2001Q4", 4)]
    [InlineData("2001-01|2001-02|2001-03", 12)]
    [InlineData("200111|200112|200201", 12)]
    [InlineData("2001-03-31|2001-06-30|2001-09-30", 4)]
    [InlineData("2001-01-01|2001-01-08|2001-01-15", 52)]
    [InlineData("2001-01-01|2001-01-02|2001-01-03", 7)]
    [InlineData("2001-01-01|2001-01-11|2001-01-21", 1)]
    [InlineData("2001-01-01|2002-01-01|2003-01-01", 1)]
    [InlineData("2001|2002|2003", 1)]
    public void The_season_comes_from_the_periods(string periods, int length)
    {
        var panel = Series.Table(2, periods.Split('|')).AsPanel();

        Assert.Equal((length, 5), (Seasons.LengthOf(panel, null), Seasons.LengthOf(panel, 5)));
    }

    [Fact]
    public void A_baseline_goes_wherever_a_spec_goes()
    {
        var data = Example.Productivity;
        Estimator[] models = [Baselines.Drift.WithName("Line"), Re.Estimator, Baselines.SeasonalNoChange];

        var comparison = Comparison.Run(models, data.Panel, null, data.Formula, new() { Holdout = 2, Origins = 2 });

        Assert.Equal(
            comparison["Re"].Forecasts.Select(row => row.Actual),
            comparison["Line"].Forecasts.Select(row => row.Actual)
        );
        Assert.Contains("--season", comparison["SeasonalNoChange"].Failure);
        Assert.Contains("\"spec\": \"Drift\"", comparison.Render(ReportFormat.Json));
        Assert.StartsWith("Line: Each unit goes on along the line", comparison["Line"].Fit.ToString());
    }

    [Fact]
    public void What_needs_a_spec_is_refused()
    {
        var fit = Baselines.Drift.Fit(Two, formula: "y ~ 1");

        Assert.Equal((null, 0, 0), (fit.LogLikelihood, fit.Components().Count, fit.ParameterEstimates.Count));
        AssertRefused("has no fitted values", fit.FittedValues);
        AssertRefused("has no estimates to save", fit.Reloaded);
        AssertRefused("has no parameters", () => Baselines.Drift.Fit(Two, null, "y ~ 1", Fixing("rho=0")));
        AssertRefused(
            "needs a unit with three responses",
            () => Baselines.Drift.Fit(Series.Of([1, 2], [4, 3]), formula: "y ~ 1")
        );
    }

    private static void AssertFirstUnit(Estimator baseline, Panel panel, double[] values, double[] variances, int? season = null)
    {
        var fit = baseline.Fit(panel, null, "y ~ 1", new() { Season = season });
        var rows = fit.ForecastAhead(values.Length).Where(row => row.Unit == "a").ToList();
        Near.Relative(values, rows.Select(row => row.Value), 1e-12);
        Near.Relative(variances, rows.Select(row => row.StdError.Value * row.StdError.Value), 1e-12);
    }
}
