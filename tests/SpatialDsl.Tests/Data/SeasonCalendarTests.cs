using System.Globalization;
using SpatialDsl.Data;
using SpatialDsl.Tests.Forecasting;

namespace SpatialDsl.Tests.Data;

/// <summary>The expected seasons come from the labels, and from .NET's calendar.</summary>
public class SeasonCalendarTests
{
    private static readonly DateTime Monday = new(2019, 3, 4);

    [Theory]
    [InlineData("{0}-W{1:00}", 52)]
    [InlineData("{0}-W{1:00}", 53)]
    [InlineData("{0}{1:00}", 52)]
    [InlineData("{2:yyyy-MM-dd}", 52)]
    [InlineData("{3:yyyyMMdd}", 53)]
    public void Weeks_follow_their_number(string format, int length)
    {
        var mondays = Enumerable.Range(0, 2000).Select(t => Monday.AddDays(7 * t)).ToList();
        string Label(DateTime day) =>
            string.Format(CultureInfo.InvariantCulture, format, ISOWeek.GetYear(day), Week(day), day, day.AddDays(6));

        AssertFollows(mondays.Take(150).Select(Label), length, mondays.Select(day => Math.Min(Week(day), length)));
    }

    [Theory]
    [InlineData("W", 2012, 30, new[] { 2014, 2020, 2025, 2031, 2036 })]
    [InlineData("W", 2010, 9, new[] { 2011, 2013 })]
    [InlineData("w", 2012, 30, new int[0])]
    public void So_do_weeks_from_Sunday_and_others(string letter, int start, int years, int[] longYears)
    {
        var weeks = (
            from year in Enumerable.Range(start, years)
            from week in Enumerable.Range(1, longYears.Contains(year) ? 53 : 52)
            select (Label: Say.Text($"{year}{letter}{week}"), Week: week)
        ).ToList();

        AssertFollows(weeks.Take(300).Select(each => each.Label), 52, weeks.Select(each => Math.Min(each.Week, 52)));
        AssertFollows(weeks.Take(300).Select(each => each.Label), 53, weeks.Select(each => each.Week));
    }

    [Fact]
    public void A_week_keeps_its_number_when_its_day_moves()
    {
        var fridays = Enumerable.Range(0, 500).Select(t => Monday.AddDays(4 + (7 * t))).ToList();

        AssertFollows(
            fridays.Take(60).Select((day, t) => Say.Text($"{day.AddDays(t % 9 == 3 ? -1 : 0):yyyy-MM-dd}")),
            53,
            fridays.Select(Week)
        );
    }

    [Theory]
    [InlineData(365, 7, false)]
    [InlineData(366, 7, false)]
    [InlineData(365, 7, true)]
    [InlineData(365, 5, false)]
    [InlineData(7, 5, false)]
    public void Days_follow_their_date(int length, int open, bool isCoded)
    {
        var days = Enumerable.Range(0, 40_000).Where(t => t % 7 < open).Select(t => Monday.AddDays(t)).ToList();
        int Season(DateTime day) =>
            length == 7 ? (int)day.DayOfWeek
            : length == 366 ? new DateTime(2000, day.Month, day.Day).DayOfYear
            : new DateTime(2001, day.Month, day.Month == 2 ? Math.Min(day.Day, 28) : day.Day).DayOfYear;
        string Label(DateTime day) => isCoded ? Say.Text($"{day.Year}{day.DayOfYear:000}") : Say.Text($"{day:yyyy-MM-dd}");

        // One day is a holiday.
        AssertFollows(days.Take(400).Where((_, t) => t != 17).Select(Label), length, days.Select(Season));
    }

    [Theory]
    [InlineData(60, 24)]
    [InlineData(30, 48)]
    [InlineData(60, 168)]
    public void Instants_follow_the_local_clock(int minutes, int length)
    {
        var (spring, autumn) = (new DateTime(2024, 3, 31, 1, 0, 0), new DateTime(2024, 10, 27, 1, 0, 0));
        var times = Enumerable
            .Range(0, 230 * 1440 / minutes)
            .Select(t => spring.AddDays(-2).AddMinutes(t * minutes))
            .Select(utc => new DateTimeOffset(utc, default).ToOffset(TimeSpan.FromHours(utc >= spring && utc < autumn ? 2 : 1)))
            .ToList();

        AssertFollows(
            times.SkipLast(100).Select(time => Say.Text($"{time:yyyy-MM-dd HH:mmzzz}")),
            length,
            times.Select(time => (((int)time.DayOfWeek * 1440) + (int)time.TimeOfDay.TotalMinutes) / minutes)
        );
    }

    [Theory]
    [InlineData("2020-W52|2020-W53|2021-W01", 13)]
    [InlineData("2020-W49|2020-W51|2020-W53", 52)]
    [InlineData("2020-02-28|2020-02-29|2020-03-01", 7)]
    [InlineData("2020-02-28|2020-02-29|2020-03-01", 52)]
    [InlineData("2020-02-27|2020-02-28|2020-03-02|2020-03-04", 5)]
    [InlineData("2020-01|2020-02|2020-03", 12)]
    [InlineData("1|2|3", 365)]
    [InlineData("2024-03-31 00:00|2024-03-31 01:00|2024-03-31 03:00", 24)]
    [InlineData("2024-03-31 00:00+01:00|2024-03-31 01:00+01:00|2024-03-31 03:00+02:00", 5)]
    public void Other_seasons_count_steps(string labels, int length)
    {
        var periods = Series.Table(1, labels.Split('|')).AsPanel().Timeline;

        Assert.Null(SeasonCalendar.Of(new(periods, "t"), periods[0], length));
    }

    private static int Week(DateTime day) => ISOWeek.GetWeekOfYear(day);

    /// <summary>The seasons go on past the labels, and may be counted from any number.</summary>
    private static void AssertFollows(IEnumerable<string> labels, int length, IEnumerable<int> seasons)
    {
        var (periods, all) = (Series.Table(1, [.. labels]).AsPanel().Timeline, seasons.ToList());
        foreach (var first in new[] { 0, 11 })
        {
            var seasonOf = SeasonCalendar.Of(new(periods, "t"), periods[first], length);

            Assert.Equal(
                all.Skip(first).Select(season => (season - all[first] + (1000 * length)) % length),
                Enumerable.Range(0, all.Count - first).Select(seasonOf)
            );
            Assert.InRange(seasonOf(int.MaxValue), 0, length - 1);
        }
    }
}
