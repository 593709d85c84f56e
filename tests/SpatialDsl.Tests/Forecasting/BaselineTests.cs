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
    public void Week_53_does_not_shift_the_season()
    {
        // Each response is its week's number, plus 1 for each step of its season's walk. 2021-W02 is a gap.
        var weeks = Weeks(2019, 2020, 2021, 2022).SkipLast(2).ToList();
        double Response((int Year, int Week) at) =>
            at == (2021, 2) ? Gap
            : Math.Min(at.Week, 52) + at.Year - 2019 + (at.Week == 53 || at is ( > 2020, 52) ? 1 : 0);
        var fit = Baselines.SeasonalNoChange.Fit(WeeklyPanel(weeks, Response), formula: "y ~ 1");

        var (rows, gap) = (fit.ForecastAhead(55), Assert.Single(fit.PredictMissing()));

        // All the changes are 1 in a step, but one of 2 in two steps.
        var variance = (weeks.Count - 52.0) / (weeks.Count - 53);
        Prediction[] chosen = [gap, rows[0], rows[1], rows[2], rows[53], rows[54]];
        Assert.Equal(["2021-W02", "2022-W51", "2022-W52", "2023-W01", "2023-W52", "2024-W01"], chosen.Select(row => row.Time));
        Assert.Equal([4, 53, 55, 4, 55, 4], chosen.Select(row => row.Value));
        Near.Relative([0.5, 1, 1, 1, 2, 2], chosen.Select(row => row.StdError.Value * row.StdError.Value / variance), 1e-12);
    }

    [Fact]
    public void Weeks_52_and_53_go_on_as_one_walk()
    {
        var random = new Random(1);
        var fit = Baselines.SeasonalNoChange.Fit(
            WeeklyPanel([.. Weeks(2019, 2020).SkipLast(2)], _ => random.NextDouble()),
            formula: "y ~ 1"
        );

        var draws = fit.DrawPaths(40_000, new() { Horizon = 3 });

        var (cells, sigma) = (draws.Cells, draws.Cells[0].StdError.Value);
        double Covariance(int a, int b) =>
            draws.Average(draw => (draw[a] - cells[a].Value) * (draw[b] - cells[b].Value)) / (sigma * sigma);
        Assert.Equal(("2020-W53", cells[0].Value), (cells[1].Time, cells[1].Value));
        Near.Absolute([1, 1, 2, 0], [Covariance(0, 0), Covariance(0, 1), Covariance(1, 1), Covariance(1, 2)], 0.04);
        var sums = Baselines.SeasonalNoChange.Fit(fit.Sample, formula: "diff(y) ~ 1");
        var levels = sums.Predict(new() { Horizon = 3, Scale = PredictionScale.Original });
        Near.Relative([1, 5, 6], levels.Select(row => Math.Pow(row.StdError.Value / levels[0].StdError.Value, 2)), 1e-12);
    }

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

    private static IEnumerable<(int Year, int Week)> Weeks(params int[] years) =>
        years.SelectMany(year => Enumerable.Range(1, year == 2020 ? 53 : 52).Select(week => (year, week)));

    private static Panel WeeklyPanel(List<(int Year, int Week)> weeks, Func<(int Year, int Week), double> response) =>
        Series.Table(1, weeks.ConvertAll(at => Say.Text($"{at.Year}-W{at.Week:00}"))).With("y", weeks.Select(response)).AsPanel();

    private static void AssertFirstUnit(Estimator baseline, Panel panel, double[] values, double[] variances, int? season = null)
    {
        var fit = baseline.Fit(panel, null, "y ~ 1", new() { Season = season });
        var rows = fit.ForecastAhead(values.Length).Where(row => row.Unit == "a").ToList();
        Near.Relative(values, rows.Select(row => row.Value), 1e-12);
        Near.Relative(variances, rows.Select(row => row.StdError.Value * row.StdError.Value), 1e-12);
    }
}
