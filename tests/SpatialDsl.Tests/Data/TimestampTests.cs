using System.Globalization;
using SpatialDsl.Forecasting;
using SpatialDsl.Tests.Forecasting;
using static SpatialDsl.Tests.Processes.Given;

namespace SpatialDsl.Tests.Data;

public class TimestampTests
{
    private static readonly DateTime NewYear = new(2024, 1, 1);

    [Theory]
    [InlineData("2024-01-21 21:00:00|2024-01-21 22:00:00|2024-01-21 23:00:00", "2024-01-22 00:00:00|2024-01-22 01:00:00", 24)]
    [InlineData("2024-02-28T22:30|2024-02-28T23:00|2024-02-28T23:30", "2024-02-29T00:00|2024-02-29T00:30", 48)]
    [InlineData("2024-05-06T09:45:00.000Z|2024-05-06T09:50:00.000Z", "2024-05-06T09:55:00.000Z|2024-05-06T10:00:00.000Z", 288)]
    [InlineData("2024-05-06 09:58|2024-05-06 09:59", "2024-05-06 10:00|2024-05-06 10:01", 1)]
    [InlineData("2023/12/31 6:00|2023/12/31 12:00|2023/12/31 18:00", "2024/01/01 0:00|2024/01/01 6:00", 4)]
    [InlineData("2024-05-06 00:00|2024-05-06 07:00|2024-05-06 14:00", "2024-05-06 21:00|2024-05-07 04:00", 1)]
    [InlineData("2024-05-06 00:00|2024-05-07 12:00|2024-05-09 00:00", "2024-05-10 12:00|2024-05-12 00:00", 1)]
    [InlineData("May 6, 2024 9:00 pm|May 6, 2024 10:00 pm", "May 6, 2024 11:00 pm|May 7, 2024 12:00 am", 24)]
    [InlineData("31jan2024 22:00:00|31jan2024 23:00:00", "01feb2024 00:00:00|01feb2024 01:00:00", 24)]
    [InlineData("13.01.2024 22:00|13.01.2024 23:00", "2024-01-14 00:00:00|2024-01-14 01:00:00", 24)]
    [InlineData("02/01/2024 12:00|03/01/2024 00:00|03/01/2024 12:00", "2024-01-04 00:00:00|2024-01-04 12:00:00", 2)]
    [InlineData("2024-05-06 22:00|2024-05-06 23:00|2024-05-06 24:00", "2024-05-07 01:00|2024-05-07 02:00", 24)]
    [InlineData("2024-05-06 22:00:00|2024-05-06 22:59:59.997|2024-05-07", "2024-05-07 01:00:00|2024-05-07 02:00:00", 24)]
    [InlineData("2024-05-06 22:00Z|2024-05-06 23:00Z|2024-05-07", "2024-05-07 01:00Z|2024-05-07 02:00Z", 24)]
    [InlineData("2024-01-06 22:00-0330|2024-01-06 23:00-0330", "2024-01-07 00:00-0330|2024-01-07 01:00-0330", 24)]
    [InlineData(
        "2024-10-27 01:00+02:00|2024-10-27 02:00+02:00|2024-10-27 02:00+01:00",
        "2024-10-27 03:00+01:00|2024-10-27 04:00+01:00",
        24
    )]
    [InlineData(
        "2024-03-30 18:00+01:00|2024-03-31 00:00+01:00|2024-03-31 06:00+02:00",
        "2024-03-31 12:00+02:00|2024-03-31 18:00+02:00",
        4
    )]
    public void They_go_on_in_their_own_spelling(string sample, string later, int season)
    {
        var panel = PanelOf(sample);
        var fit = Re.Estimator.Fit(panel, formula: "y ~ 1");

        var rows = fit.Reloaded().ForecastAhead(2);

        Assert.Equal(later.Split('|').Zip([1, 2]), rows.Select(row => (row.Time, row.Horizon)).Distinct());
        Assert.Equal(later.Split('|')[0], fit.ForecastAhead(1)[0].Time);
        Assert.Equal(season, Seasons.LengthOf(panel, null));
    }

    [Theory]
    [InlineData("2001-01-01 06:00|2001-01-02 07:00", "has another time of day than '2001-01-01 06:00'")]
    [InlineData("2001-01-01 06:00|2001-01-01 07:00Z", "has an offset from UTC, unlike '2001-01-01 06:00'")]
    [InlineData("2001-01-01 23:00+01:00|2001-01-02", "has no offset from UTC")]
    [InlineData("2001-01-01 06:00:00|2001-01-01 06:00:01.5", "whole seconds")]
    [InlineData("2001-01-01 06:00|2001-01-01 07:00|2001Q2", "is not a period")]
    [InlineData("01/02/2001 06:00|01/02/2001 07:00", "is ambiguous")]
    [InlineData("2024-10-27 01:00|2024-10-27 02:00|2024-10-27 02:00", "The clocks may have gone back")]
    [InlineData("2024-07-02 01:00|2024-07-02 02:00|2024-07-02 02:00", "Keep one row for each unit and period")]
    public void What_is_in_doubt_is_refused(string labels, string cause) =>
        AssertRefused(cause, () => Series.Table(1, labels.Split('|')).AsPanel());

    [Fact]
    public void Days_that_each_unit_stamps_at_its_own_time_are_no_half_days()
    {
        var table = new Table()
            .With("id", ["a", "b", "a", "b"])
            .With("t", ["2001-01-01 09:00", "2001-01-01 21:00", "2001-01-02 09:00", "2001-01-02 21:00"]);

        AssertRefused("Write each period as its date", () => table.AsPanel());
    }

    [Fact]
    public void Gaps_lags_and_holdouts_are_those_of_numbered_periods()
    {
        int[] hours = [.. Enumerable.Range(0, 40).Except([7, 23, 24, 37])];
        Predictions Forecasts(Func<int, string> label)
        {
            var table = Series.Table(5, [.. hours.Select(label)]);
            var (sample, future) = table.With("x", table.Numbers("y").Reverse()).AsPanel().Holdout(4);
            return ReAr1.Estimator.Fit(sample, formula: "y ~ lag(x, 5)").Forecast(future);
        }

        var (timed, numbered) = (Forecasts(t => Say.Text($"{NewYear.AddHours(t):s}")), Forecasts(t => Say.Text($"{t}")));

        Assert.Equal([1, 2, 4, 5], timed.Select(row => row.Horizon).Distinct());
        Assert.Equal(numbered.Select(row => (row.Value, row.Upper)), timed.Select(row => (row.Value, row.Upper)));
    }

    [Theory]
    [InlineData("2024-03-31", "", true)]
    [InlineData("2024-07-02", "", false)]
    [InlineData("2024-03-31", "Z", false)]
    public void The_hour_that_the_clocks_skip_is_a_gap(string day, string zone, bool blamesClocks)
    {
        var fit = Baselines.NoChange.Fit(PanelOf($"{day} 00:00{zone}|{day} 01:00{zone}|{day} 03:00{zone}"), formula: "y ~ 1");

        Assert.Contains($"no rows for {day} 02:00:00{zone} ", Assert.Single(fit.Warnings));
        Assert.Equal(blamesClocks, fit.Warnings[0].Contains("clocks may have gone forward"));
    }

    [Theory]
    [InlineData("", "2024-01-02", 2)]
    [InlineData("", "2024-01-02 00:00|2024-01-03 00:00", 26)]
    [InlineData("", "2024-01-02 05:00", 7)]
    [InlineData("Z", "2024-01-02", 2)]
    [InlineData("Z", "2024-01-02 15:00Z", 17)]
    [InlineData("+01:00", "2024-01-02 00:00+01:00", 2)]
    public void A_future_with_one_time_of_day_keeps_it(string zone, string later, int lastHorizon)
    {
        var fit = Baselines.NoChange.Fit(PanelOf($"2024-01-01 21:00{zone}|2024-01-01 22:00{zone}"), formula: "y ~ 1");

        var rows = fit.Forecast(PanelOf(later));

        Assert.Equal(lastHorizon, rows[^1].Horizon);
        Assert.Empty(rows.Warnings);
    }

    [Fact]
    public void A_future_on_another_clock_is_counted_truly_or_refused()
    {
        var fit = Baselines.NoChange.Fit(PanelOf("2024-03-31 00:00+01:00|2024-03-31 01:00+01:00"), formula: "y ~ 1");

        var rows = fit.Forecast(PanelOf("2024-03-31 03:00+02:00"));

        Assert.Equal(1, rows[0].Horizon);
        Assert.Contains("stays on the sample's last clock", Assert.Single(rows.Warnings));
        AssertRefused("as the sample's are written", () => fit.Forecast(PanelOf("2024-03-31 03:00")));
        AssertRefused("not a whole number of the sample's steps", () => fit.Forecast(PanelOf("2024-03-31 03:30+02:00")));
    }

    [Fact]
    public void Units_in_several_zones_meet_in_UTC()
    {
        var panel = new Table()
            .With("id", ["a", "a", "b", "b"])
            .With("t", ["2024-01-01 09:00+01:00", "2024-01-01 10:00+01:00", "2024-01-01 10:00+02:00", "2024-01-01 11:00+02:00"])
            .AsPanel();

        Assert.Equal(["2024-01-01 08:00:00Z", "2024-01-01 09:00:00Z"], panel.Periods);
        Assert.Contains("another time zone", Assert.Single(panel.Table.Warnings));
    }

    [Theory]
    [InlineData(DateTimeKind.Unspecified, "")]
    [InlineData(DateTimeKind.Local, "")]
    [InlineData(DateTimeKind.Utc, "Z")]
    public void A_DateTime_has_no_offset_of_the_machine(DateTimeKind kind, string zone) =>
        Assert.Equal(
            [$"2024-01-01T00:00:00.0000000{zone}", $"2024-01-01T06:00:00.0000000{zone}"],
            Records(DateTime.SpecifyKind(NewYear, kind), DateTime.SpecifyKind(NewYear.AddHours(6), kind)).Periods
        );

    [Fact]
    public void A_DateTimeOffset_is_an_instant_or_a_local_date()
    {
        static DateTimeOffset At(string text) => DateTimeOffset.Parse(text, CultureInfo.InvariantCulture);
        var hours = Records(At("2024-10-27 01:00+02:00"), At("2024-10-27 02:00+02:00"), At("2024-10-27 02:00+01:00"));

        var row = Baselines.NoChange.Fit(hours, formula: "y ~ 1").Forecast(Records(At("2024-10-28 00:00+01:00"))).Single();

        Assert.Equal(("2024-10-28T00:00:00.0000000+01:00", 22), (row.Time, row.Horizon));
        Assert.Equal(["2024-03-30", "2024-03-31"], Records(At("2024-03-30 16:00Z"), At("2024-03-31 16:00+01:00")).Periods);
    }

    private static Panel PanelOf(string labels) => Series.Table(5, labels.Split('|')).AsPanel();

    private static Panel Records<T>(params T[] times) =>
        Table.FromRecords(times.Select((t, y) => new { id = "a", t, y })).AsPanel();
}
