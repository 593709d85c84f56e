using SpatialDsl.Data;

namespace SpatialDsl.IO.Tests;

public class DateTests
{
    [Theory]
    [InlineData("2001-07-31 00:00:00|2001-07-31T00:00:00.000Z|2001-07-31 00:00:00+02:00|2001/7/31|2001.07.31|2001-Jul-31")]
    [InlineData("31 July 2001|31-Jul-2001|31jul2001|31JUL2001|Jul 31, 2001|July 31st, 2001|31. Jul. 2001 0:00")]
    public void A_date_may_be_spelled_many_ways(string spellings) =>
        Assert.All(spellings.Split('|'), label =>
            Assert.Equal(Period.Parse("2001-07-31") is { } iso ? iso with { Label = label } : default, Period.Parse(label))
        );

    [Fact]
    public void So_may_a_month() =>
        Assert.All("Sep 2001|Sept. 2001|september-2001|2001 Sep|2001M09".Split('|'), label =>
            Assert.Equal(
                (PeriodKind.Month, (2001 * 12) + 8),
                Period.Parse(label) is { } period ? (period.Kind, (int)period.Position) : default
            )
        );

    [Theory]
    [InlineData("12/01/2001|13/01/2001", null, "2001-01-12|2001-01-13")]
    [InlineData("1/12/2001 12:00:00 AM|1/13/2001 12:00:00 AM", null, "2001-01-12|2001-01-13")]
    [InlineData("01.01.2002|01.01.2001", null, "2001-01-01|2002-01-01")]
    [InlineData("01/11/2001|01/12/2001|01/01/2002", null, "2001-11-01|2001-12-01|2002-01-01")]
    [InlineData("01/02/2001|01/03/2001", true, "2001-02-01|2001-03-01")]
    [InlineData("01/02/2001|01/03/2001", false, "2001-01-02|2001-01-03")]
    [InlineData("13/01/2001 16:00|14/01/2001 16:00", null, "2001-01-13|2001-01-14")]
    [InlineData("2001-01-31T23:59:59Z|2001-02-28T23:59:59Z", null, "2001-01-31|2001-02-28")]
    [InlineData("2000-12-31 23:00:00Z|2001-06-30 22:00:00Z", null, "2001-01-01|2001-07-01")]
    [InlineData("2001-01-01|2001-06-30 23:00:00Z", null, "2001-01-01|2001-07-01")]
    [InlineData("2001-01-01 05:00:00Z|2001-07-01 04:00:00Z", null, "2001-01-01|2001-07-01")]
    public void The_column_or_the_option_settles_day_and_month(string written, bool? dayFirst, string labels) =>
        Assert.Equal(labels.Split('|'), PanelOf(written, dayFirst).Periods);

    [Theory]
    [InlineData("01/02/2001|01/03/2001", null, "line 2: '01/02/2001' in column 't' is ambiguous")]
    [InlineData(
        "13/01/2001|01/14/2001",
        null,
        "line 3: '01/14/2001' in column 't' is not a period. The column's dates are read with the day first"
    )]
    [InlineData("13/01/2001", false, "read with the month first")]
    [InlineData("31-Jan-01", null, "four digits for the year")]
    [InlineData("2001-02-30", null, "is not a period")]
    public void What_is_open_or_wrong_is_refused(string written, bool? dayFirst, string expected) =>
        Assert.Contains(expected, Read.Refusal(() => PanelOf(written, dayFirst)));

    [Theory]
    [InlineData("200111|200112|200201", "200301", 14)]
    [InlineData("200110|200111|200112", "200201", 3)]
    [InlineData("200110|200111|200112", "200113", null)]
    [InlineData("20010131|20010228|20010331", "20010630", 5)]
    [InlineData("20011230|20011231|20020101", "20020102", 3)]
    [InlineData("200000|200010|200020", "200040", 4)]
    public void Compact_numbers_count_by_the_calendar(string written, string later, int? steps) =>
        Assert.Equal(steps, new TimeAxis(PanelOf(written, null).Timeline, "t").IndexOf(Period.Parse(later).Value));

    [Theory]
    [InlineData("%tc", 0)]
    [InlineData("%tCDDmonCCYY_HH:MM", 27_000)]
    public void Statas_clocks_are_timestamps(string format, int leapMilliseconds)
    {
        // 2024 begins 23,376 days after 1960.
        var spell = Stata.StataPeriods.Spelling(format);
        var labels = Enumerable.Range(-1, 3).Select(hour => spell((((23_376 * 24) + hour) * 3_600_000.0) + leapMilliseconds));

        Assert.Equal(
            ["2023-12-31 23:00:00", "2024-01-01 00:00:00", "2024-01-01 01:00:00"],
            PanelOf(string.Join('|', labels), null).Periods
        );
    }

    [Fact]
    public void Timestamps_may_head_the_columns()
    {
        var wide = Read.Table("id,13/01/2024 23:00,14/01/2024 00:00,14/01/2024 01:00\na,1,2,3\n");

        var panel = new Panel(wide.Unpivot("y", "t"), "id", "t");

        Assert.Equal(["2024-01-13 23:00:00", "2024-01-14 00:00:00", "2024-01-14 01:00:00"], panel.Periods);
        Assert.Equal([1, 2, 3], panel.Table.Numbers("y"));
        Assert.Contains(
            "clocks may have gone back",
            Read.Refusal(() => Read.Table("id,2024-10-27 02:00,2024-10-27 02:00\na,1,2\n").Unpivot("y", "t"))
        );
    }

    private static Panel PanelOf(string periods, bool? dayFirst) =>
        new(
            Read.Table(
                "id;t\n" + string.Concat(periods.Split('|').Select(period => $"a;{period}\n")),
                new() { DayFirst = dayFirst }
            ),
            "id",
            "t"
        );
}
