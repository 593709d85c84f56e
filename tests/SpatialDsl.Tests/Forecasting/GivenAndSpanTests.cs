using MathNet.Numerics.Statistics;
using static SpatialDsl.Tests.Processes.Given;

namespace SpatialDsl.Tests.Forecasting;

/// <summary>Given values, sums over time, means and quantiles on real data, set against simulated paths.</summary>
public class GivenAndSpanTests
{
    private static readonly Example Output = Example.Productivity with { Formula = "log(gsp) ~ 1" };
    private static readonly Lazy<FittedModel> Trend = new(() => Output.Fit("LocalTrend"));
    private static readonly PredictOptions Original = new() { Horizon = 3, Scale = PredictionScale.Original, Total = true };

    [Theory]
    [InlineData("auto", "log(gsp) ~ 1")]
    [InlineData("auto", "gsp ~ 1")]
    [InlineData("LocalTrend", "diff(log(gsp)) ~ 1")]
    [InlineData("DynamicFe", "log(gsp) ~ year")]
    [InlineData("y = PAST + u; u = FE + FE(time)", "log(gsp) ~ 1")]
    [InlineData("Drift", "log(gsp) ~ 1")]
    [InlineData("EachUnit", "sqrt(gsp) ~ 1")]
    public void Paths_meet_a_given_total_and_agree_with_the_sums_over_time(string spec, string formula)
    {
        var fit = Output.Fit(spec, formula);
        var target = 0.99 * fit.Predict(Original).Totals[1].Value;
        var options = Original with
        {
            Given = Values((1988, target)),
            Point = PointForecast.Mean,
            TotalOver = TotalSpan.All,
            Quantiles = [0.1, 0.9],
        };

        var (found, paths) = (
            fit.Predict(options),
            fit.DrawPaths(4000, options with { Seed = 2, Total = false, TotalOver = null })
        );

        double Sum(IReadOnlyList<double> path, Func<Prediction, bool> counts) =>
            path.Where((_, c) => counts(paths.Cells[c])).Sum();
        Near.Relative(target, found.Where(row => row.Time == "1988").Sum(row => row.Value), 1e-9);
        Near.Relative([target, target], [found.Totals[1].Lower, found.Totals[1].Upper], 1e-9);
        Assert.All(paths.Take(20), path => Near.Relative(target, Sum(path, row => row.Time == "1988"), 1e-9));
        Assert.All(found.Spans.Take(3), span =>
        {
            var sums = paths.Select(path => Sum(path, row => (span.Unit ?? row.Unit) == row.Unit)).ToList();
            Near.Absolute(
                [sums.Quantile(0.1), sums.Mean(), sums.Quantile(0.9)],
                [span.Quantiles[0], span.Value, span.Quantiles[1]],
                0.15 * sums.StandardDeviation()
            );
        });
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("LocalTrend")]
    [InlineData("y = PAST + u; u = FE")]
    [InlineData("Drift")]
    public void A_period_that_is_partly_reported_has_a_total_with_or_without_empty_rows(string spec)
    {
        string[] late = ["CA 1986", "TX 1986", "OH 1986"];
        var options = Original with { Horizon = 0, Point = PointForecast.Mean };
        var found = Output.Without(late).Fit(spec).Predict(options);
        var (total, known) = (
            Assert.Single(found.Totals),
            Output.Where(key => key.EndsWith("1986", StringComparison.Ordinal) && !late.Contains(key)).Table.Numbers("gsp").Sum()
        );

        Assert.Equal(("1986", 0, 48), (total.Time, total.Horizon, total.UnitCount));
        Near.Relative(known + found.Sum(row => row.Value), total.Value, 1e-12);
        Assert.InRange(
            total.Upper - total.Lower,
            found.Max(row => row.Upper - row.Lower).Value,
            1.01 * found.Sum(row => row.Upper - row.Lower).Value
        );
        Assert.Equal(total, Output.Where(key => !late.Contains(key)).Fit(spec).Predict(options).Totals[0]);
    }

    [Fact]
    public void A_fall_in_one_state_lowers_its_neighbour_more_than_a_distant_state()
    {
        var plain = Trend.Value.Predict(Original).Where(row => row.Horizon == 1).ToDictionary(row => row.Unit, row => row.Value);
        var rows = Trend.Value.Predict(Original with { Given = Values((1987, 0.95 * plain["OH"])).With("state", ["OH"]) });
        double Ratio(string unit) => rows.First(row => row.Unit == unit).Value / plain[unit];

        Assert.Equal(0.95, Ratio("OH"), 1e-12);
        Assert.InRange(Ratio("IN"), 0.95, Ratio("CA"));
    }

    [Fact]
    public void A_value_beyond_the_horizon_counts_and_adds_no_rows()
    {
        var given = Values((1989, 3.9e6));

        Assert.Equal(
            Trend.Value.Predict(Original with { Given = given }).Take(48),
            Trend.Value.Predict(Original with { Given = given, Horizon = 1 })
        );
    }

    [Fact]
    public void Values_that_follow_from_each_other_must_agree()
    {
        var regions = Trend.Value.Predict(Original with { TotalBy = "region", Horizon = 1, Point = PointForecast.Mean }).Totals;
        Table Given(double factor) =>
            Values([.. regions.Select(total => (1987, total.Value * (total.Group is null ? factor : 1.01)))])
                .With("region", regions.Select(total => total.Group));

        Near.Relative(1.01 * regions[0].Value, Trend.Value.Predict(Original with { Given = Given(1.01) }).Totals[0].Value, 1e-9);
        AssertRefused("conflicts with row 1; row 2", () => Trend.Value.Predict(Original with { Given = Given(1.02) }));
    }

    [Fact]
    public void A_value_far_outside_its_interval_is_named() =>
        Assert.Contains(Trend.Value.Predict(Original with { Given = Values((1987, 3600)) }).Warnings, warning =>
            warning.Contains("far outside") && warning.Contains("row 1")
        );

    [Theory]
    [InlineData("note", "x", "which the data lacks")]
    [InlineData("state", "XX", "there is no state 'XX'")]
    [InlineData("se", "-1", "must be 0 or more")]
    [InlineData("year", "1980", "already known")]
    [InlineData("year", "1987Q1", "not one of the periods")]
    [InlineData("value", "", "'value' is empty")]
    [InlineData("value", "0", "must be above 0")]
    public void A_bad_row_is_refused(string column, string text, string message) =>
        AssertRefused(message, () => Trend.Value.Predict(Original with { Given = Values((1987, 3.6e6)).With(column, [text]) }));

    [Fact]
    public void A_year_that_has_begun_includes_its_observed_part_and_one_that_is_cut_short_is_left_out()
    {
        var months = Enumerable
            .Range(0, 18)
            .Select(t => FormattableString.Invariant($"{2023 + (t / 12)}-{1 + (t % 12):00}"))
            .ToList();
        var table = new Table()
            .With("id", months.Select(_ => "a"))
            .With("month", months)
            .With("y", months.Select((_, t) => (double)(t % 2)));

        var found = Baselines
            .NoChange.Fit(new(table, "id", "month"), null, "y ~ 1")
            .Predict(new() { Horizon = 8, TotalOver = TotalSpan.Year });

        // A walk with steps of 1, whose six errors add up to 6e₁ + 5e₂ + … + e₆.
        var year = Assert.Single(found.Spans);
        Assert.Equal(("a", "2024", 12, 3 + 6.0), (year.Unit, year.Time, year.PeriodCount, year.Value));
        Assert.Equal(Math.Sqrt(91), year.StdError.Value, 1e-10);
        Assert.Contains(found.Warnings, warning => warning.Contains("do not cover: 2025"));
    }

    [Fact]
    public void A_weighted_mean_takes_each_units_last_weight()
    {
        var found = Output
            .Fit("LocalTrend", "unemp ~ 1")
            .Predict(
                new()
                {
                    Horizon = 1,
                    Total = true,
                    TotalWeights = "emp",
                    Quantiles = [0.975],
                }
            );
        var last = Output.Where(key => key.EndsWith("1986", StringComparison.Ordinal)).Table;
        var weights = last.Texts("state").Zip(last.Numbers("emp")).ToDictionary();

        Assert.Equal(found.Sum(row => weights[row.Unit] * row.Value) / weights.Values.Sum(), found.Totals[0].Value, 1e-10);
        Assert.Equal(found.Totals[0].Upper, found.Totals[0].Quantiles[0], 1e-10);
    }

    private static Table Values(params (int Year, double Value)[] rows) =>
        new Table().With("year", rows.Select(row => row.Year)).With("value", rows.Select(row => row.Value));
}
