using System.Globalization;
using MathNet.Numerics.Distributions;
using SpatialDsl.Tests.Processes;

namespace SpatialDsl.Tests.Automatic;

/// <summary>Each test spoils clean data in one way, and expects a sentence about it and the clean data's forecasts.</summary>
public class UnusualDataTests
{
    private const int Months = 72;
    private static readonly Example Output = Given.States with { Formula = "log(gsp) ~ 1" };
    private static readonly Lazy<FittedModel> Clean = new(() => Monthly((_, _, y) => y));
    private static readonly PredictOptions WithTotal = new() { Horizon = 3, Total = true };

    [Fact]
    public void Clean_data_has_nothing_unusual() => Assert.Empty(Clean.Value.Unusual);

    [Fact]
    public void A_mistyped_cell_in_real_data_is_the_same_as_an_empty_one()
    {
        var typo = Output.Change("gsp", (key, y) => key == "OH 1980" ? 10 * y : y).Fit(Auto.Estimator);

        Assert.Equal(
            ["OH 1980"],
            typo.Unusual.Where(each => each.Treatment == Treatment.SetAside).Select(each => $"{each.Unit} {each.Time}")
        );
        AssertNear(Output.Without("OH 1980").Fit(Auto.Estimator), typo, 1e-6);
        Assert.Equal(typo.ForecastAhead(2), typo.Reloaded().ForecastAhead(2));
    }

    [Fact]
    public void A_jump_in_the_last_period_is_named_and_widens_only_its_own_interval()
    {
        var fit = Monthly((unit, t, y) => (unit, t) == (2, Months - 1) ? y + 300 : y);

        Assert.Contains(fit.Unusual, each => each is { Unit: "2", Time: "2020-12", Treatment: Treatment.NotJudged });
        var (clean, rows) = (Clean.Value.ForecastAhead(1), fit.ForecastAhead(1));
        Assert.InRange(rows[1].Value, clean[1].Value + 10, clean[1].Value + 300);
        Assert.InRange(clean[1].Value, rows[1].Lower.Value, rows[1].Upper.Value);
        Assert.InRange(rows[0].StdError.Value / clean[0].StdError.Value, 0.8, 1.25);
    }

    [Fact]
    public void A_partly_reported_last_period_is_set_aside()
    {
        var fit = Monthly((_, t, y) => t == Months - 1 ? 0.4 * y : y);

        Assert.Contains(fit.Warnings, warning => warning.Contains("2020-12, looks partly reported"));
        AssertNear(Clean.Value, fit, 1);
    }

    [Fact]
    public void A_lockdown_is_set_aside_and_the_season_stays()
    {
        double[] dip = [0.5, 0.1, 0.2, 0.6];
        var fit = Monthly((_, t, y) => t is >= 40 and < 44 ? dip[t - 40] * y : y, formula: "log(y) ~ 1");

        Assert.Contains(fit.Unusual, each => each is { Unit: null, Time: "2018-06", Treatment: Treatment.PassingShock });
        AssertNear(Monthly((_, _, y) => y, formula: "log(y) ~ 1"), fit, 1);
    }

    [Fact]
    public void A_lasting_shift_moves_the_forecasts_and_nothing_else()
    {
        var fit = Monthly((_, t, y) => t >= 40 ? y + 200 : y);

        Assert.Contains(fit.Unusual, each => each is { Time: "2018-05", Treatment: Treatment.LastingShift });
        AssertNear(Clean.Value, fit, 1, shift: 200);
    }

    [Fact]
    public void Units_that_are_always_zero_change_no_total()
    {
        var fit = Monthly((unit, _, y) => unit > 8 ? 0 : y, units: 10);
        var (expected, total) = (Clean.Value.Predict(WithTotal).Totals[2], fit.Predict(WithTotal).Totals[2]);

        Assert.Equal(["9", "10"], fit.Unusual.Where(each => each.Treatment == Treatment.Continued).Select(each => each.Unit));
        Assert.Equal(expected.Value, total.Value, 1e-6);
        Assert.Equal(expected.StdError.Value, total.StdError.Value, 1e-6);
        Assert.All(fit.DrawPaths(4, WithTotal), path => Assert.Equal(0, path[^1]));
        Assert.Equal(fit.Predict(WithTotal).Totals, fit.Reloaded().Predict(WithTotal).Totals);
    }

    [Fact]
    public void An_exact_season_goes_on_and_the_candidates_that_fail_are_named()
    {
        var fit = Monthly((unit, t, _) => unit + (t % 12 == 0 ? 5 : 0));

        Assert.Contains(fit.Warnings, warning => warning.Contains("pooled candidates are left out"));
        Assert.All(fit.Reloaded().ForecastAhead(1), (row, i) => Assert.Equal(i + 6, row.Value, 0.1));
    }

    [Fact]
    public void Exact_lines_go_on()
    {
        var rows = Monthly((unit, t, _) => 10 + (unit * t)).ForecastAhead(1);

        Assert.All(rows, (row, i) =>
            Assert.Equal((10.0 + ((i + 1) * Months), 0.0), (Math.Round(row.Value, 9), row.StdError.Value))
        );
    }

    [Fact]
    public void Totals_leave_out_a_unit_that_ended_unless_outliers_are_kept()
    {
        static double Ended(int unit, int t, double y) => unit == 1 && t >= 40 ? double.NaN : y;
        Predictions rows = Monthly(Ended).Predict(WithTotal), kept = Monthly(Ended, keep: true).Predict(WithTotal);

        Assert.Equal(rows.Where(row => row is { Horizon: 1, Unit: not "1" }).Sum(row => row.Value), rows.Totals[0].Value, 1e-8);
        Assert.Equal((7, 8), (rows.Totals[0].UnitCount, kept.Totals[0].UnitCount));
        Assert.Contains(kept.Warnings, warning => warning.Contains("1 (last in 2018-04)"));
    }

    [Fact]
    public void In_levels_the_interval_of_a_total_allows_for_its_own_swings()
    {
        var data = Output with { Formula = "emp ~ 1" };
        var sums = data
            .Keys.Zip(data.Table.Numbers("emp"))
            .GroupBy(row => row.First[3..], (_, rows) => rows.Sum(row => row.Second))
            .ToList();
        var swing = MathNet.Numerics.Statistics.Statistics.StandardDeviation(
            sums.Skip(1).Zip(sums, (now, before) => now - before)
        );

        Assert.InRange(data.Fit(Auto.Estimator).Predict(WithTotal).Totals[0].StdError.Value / swing, 0.8, 1.5);
    }

    [Fact]
    public void Days_bring_their_year()
    {
        var random = new Random(1);
        var cells = (from unit in Enumerable.Range(1, 2) from t in Enumerable.Range(0, 860) select (unit, t)).ToList();
        var table = new Table()
            .With("unit", cells.Select(cell => cell.unit))
            .With(
                "day",
                cells.Select(cell => new DateOnly(2021, 1, 1).AddDays(cell.t).ToString("O", CultureInfo.InvariantCulture))
            )
            .With("y", cells.Select(cell => Math.Cos(2 * Math.PI * cell.t / 365.25) + Normal.Sample(random, 0, 0.1)));
        var (past, future) = new Panel(table, "unit", "day").Holdout(120);

        Assert.InRange(Auto.Fit(past, null, "y ~ 1").Forecast(future).Accuracy.Rmse, 0, 0.15);
    }

    /// <summary>The forecasts differ by so many standard errors at most, and their intervals by less than half.</summary>
    private static void AssertNear(FittedModel expected, FittedModel fit, double errors, double shift = 0) =>
        Assert.All(expected.ForecastAhead(12).Zip(fit.ForecastAhead(12)), pair =>
        {
            Assert.Equal(pair.First.Value + shift, pair.Second.Value, errors * pair.First.StdError.Value);
            Assert.InRange(pair.Second.StdError.Value / pair.First.StdError.Value, 1 / 1.5, 1.5);
        });

    private static FittedModel Monthly(
        Func<int, int, double, double> change,
        int units = 8,
        string formula = "y ~ 1",
        bool keep = false
    )
    {
        var random = new Random(1);
        double[] Walk(double step)
        {
            var level = 0.0;
            return [.. Enumerable.Range(0, Months).Select(_ => level += Normal.Sample(random, 0, step))];
        }

        var path = Walk(3);
        var cells = (
            from unit in Enumerable.Range(1, units)
            let own = Walk(2)
            from t in Enumerable.Range(0, Months)
            let y = 500 + (20 * unit) + (60 * Math.Sin(Math.PI * t / 6)) + path[t] + own[t] + Normal.Sample(random, 0, 5)
            select (unit, Time: FormattableString.Invariant($"{2015 + (t / 12)}-{1 + (t % 12):00}"), Y: change(unit, t, y))
        ).ToList();
        var table = new Table()
            .With("unit", cells.Select(cell => cell.unit))
            .With("time", cells.Select(cell => cell.Time))
            .With("y", cells.Select(cell => cell.Y));
        return Auto.Fit(new(table, "unit", "time"), null, formula, new() { KeepOutliers = keep });
    }
}
