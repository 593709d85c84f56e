using SpatialDsl.Data;
using SpatialDsl.Forecasting;

namespace SpatialDsl.Tests.Data;

public class CalendarTests
{
    /// <summary>Four periods of a sample, the two that follow, and the season.</summary>
    public static TheoryData<string, string, int> Spellings =>
        new()
        {
            { "2001-S2|2002-S1|2002-S2|2003-S1", "2003-S2|2004-S1", 2 },
            { "H1 2001|H2 2001|H1 2002|H2 2002", "H1 2003|H2 2003", 2 },
            { "2001-T3|2001-T4|2002-T1|2002-T2", "2002-T3|2002-T4", 4 },
            { "1Q2001|2Q2001|3Q2001|4Q2001", "1Q2002|2Q2002", 4 },
            { "2001-W50|2001-W51|2001-W52|2002-W01", "2002-W02|2002-W03", 52 },
            { "2020-W49|2020-W50|2020-W51|2020-W52", "2020-W53|2021-W01", 52 },
            { "2014W52|2014W53|2015W01|2015W02", "2015W03|2015W04", 52 },
            { "2020-W51|2020-W52|2021-W01|2021-W02", "2021-W03|2021-W04", 52 },
            { "2020w49|2020w50|2020w51|2020w52", "2021w1|2021w2", 52 },
            { "2005-06|2006-07|2007-08|2008-09", "2009-10|2010-11", 1 },
            { "2008-09|2009-10|2010-11|2011-12", "2012-13|2013-14", 1 },
            { "1997/98|1998/99|1999/00|2000/01", "2001/02|2002/03", 1 },
            { "2009-2010|2010-2011|2011-2012|2012-2013", "2013-2014|2014-2015", 1 },
            { "FY2009|FY2010|FY2011|FY2012", "FY2013|FY2014", 1 },
            { "Sep-01|Oct-01|Nov-01|Dec-01", "Jan-02|Feb-02", 12 },
            { "Nov-49|Dec-49|Jan-50|Feb-50", "Mar-50|Apr-50", 12 },
            { "09.2009|10.2009|11.2009|12.2009", "01.2010|02.2010", 12 },
            { "20013|20014|20021|20022", "20023|20024", 4 },
            { "20011|20012|20013|20014", "20021|20022", 4 },
            { "2001.4|2002.1|2002.2|2002.3", "2002.4|2003.1", 4 },
            { "2001-4|2002-1|2002-2|2002-3", "2002-4|2003-1", 4 },
            { "20011|20012|20021|20022", "20031|20032", 2 },
            { "2001.11|2001.12|2002.01|2002.02", "2002.03|2002.04", 12 },
            { "200151|200152|200201|200202", "200203|200204", 52 },
            { "2000365|2000366|2001001|2001002", "2001003|2001004", 7 },
            { "2001-01-05|2001-01-08|2001-01-09|2001-01-10", "2001-01-11|2001-01-12", 5 },
            { "20010104|20010105|20010108|20010109", "20010110|20010111", 5 },
            { "2001-02-28|2001-03-30|2001-04-30|2001-05-31", "2001-06-29|2001-07-31", 12 },
            { "2001-03-30|2001-06-29|2001-09-28|2001-12-31", "2002-03-29|2002-06-28", 4 },
            { "2001-01-05|2001-02-02|2001-03-02|2001-04-06", "2001-05-04|2001-06-01", 12 },
            { "2001-03-30|2001-04-06|2001-04-12|2001-04-20", "2001-04-27|2001-05-04", 52 },
        };

    [Theory]
    [MemberData(nameof(Spellings))]
    public void Each_spelling_is_fitted_and_forecast_as_counted_periods_are(string sample, string later, int season)
    {
        var (labels, next) = (sample.Split('|'), later.Split('|'));
        var (fit, counted) = (ReAr1.Fit(PanelOf(labels), "y ~ 1"), ReAr1.Fit(PanelOf(["1", "2", "3", "4"]), "y ~ 1"));
        var saved = new MemoryStream();
        fit.Save(saved);
        var loaded = FittedModel.Load(new MemoryStream(saved.ToArray()));
        var expected = counted.Predict(new() { Horizon = 2 });

        Assert.Equal(counted.LogLikelihood, fit.LogLikelihood);
        Assert.Equal(season, Seasons.LengthOf(PanelOf(labels), null));
        Assert.All([fit.Predict(new() { Horizon = 2 }), loaded.Predict(new() { Horizon = 2 })], ahead =>
        {
            Assert.Equal(next, ahead.Select(row => row.Time).Distinct());
            Assert.Equal(expected.Select(row => row.Value), ahead.Select(row => row.Value));
        });

        // A later period is placed rightly even when it is alone in its table.
        Assert.All(loaded.Forecast(PanelOf(next[1..])), row => Assert.Equal(2, row.Horizon));
    }

    [Theory]
    [InlineData(
        "2001-01-04|2001-01-05|2001-01-08|2001-01-09|2001-01-10|2001-01-11|2001-01-12",
        "2001-01-15",
        "Saturdays and Sundays"
    )]
    [InlineData(
        "2001-01-04|2001-01-07|2001-01-08|2001-01-09|2001-01-10|2001-01-11|2001-01-14|2001-01-15|2001-01-16|2001-01-17|2001-01-18",
        "2001-01-21",
        "Fridays and Saturdays"
    )]
    public void Days_off_are_named_and_passed_over(string sample, string next, string closed)
    {
        var fit = ReAr1.Fit(PanelOf(sample.Split('|')), "y ~ 1");

        Assert.Equal(next, fit.Predict(new() { Horizon = 1 })[0].Time);
        Assert.Contains(fit.Warnings, warning => warning.Contains($"business days, in which {closed}", StringComparison.Ordinal));
        Assert.Contains("not a whole number", Assert.Throws<InputException>(() => fit.Forecast(PanelOf(["2001-01-20"]))).Message);
    }

    [Theory]
    [InlineData("month", "11|12|1", "2001-11|2001-12|2002-01")]
    [InlineData("x", "Nov|December|jan", "2001-11|2001-12|2002-01")]
    [InlineData("period", "M11|M12|M01", "2001-11|2001-12|2002-01")]
    [InlineData("month", "3|4|1", "2001M03|2001M04|2002M01")]
    [InlineData("qtr", "3|4|1", "2001Q3|2001Q4|2002Q1")]
    [InlineData("x", "3|4|1", "2001Q3|2001Q4|2002Q1")]
    [InlineData("x", "S1|S2|S1", "2001H1|2001H2|2002H1")]
    [InlineData("week", "51|52|1", "2001-W51|2001-W52|2002-W01")]
    public void A_period_may_be_in_two_columns(string name, string parts, string periods)
    {
        var table = new Table().With("id", ["a", "a", "a"]).With("year", [2001, 2001, 2002]).With(name, parts.Split('|'));

        Assert.Equal(periods.Split('|'), new Panel(table, "id", $"year,{name}").Periods);
        Assert.Equal(periods.Split('|'), new Panel(table, "id", $"{name},year").Periods);
    }

    [Fact]
    public void A_thirteenth_month_is_refused_and_a_day_is_joined()
    {
        var table = new Table().With("id", ["a", "a"]).With("year", [2001, 2001]).With("day", [31, 1]);

        Assert.Equal(["2001-02-01", "2001-12-31"], new Panel(table.With("month", [12, 2]), "id", "day,month,year").Periods);
        Assert.Contains(
            "row 2: '2001' in column 'year' and 'M13' in column 'period' are no month",
            Assert.Throws<InputException>(() => new Panel(table.With("period", ["M12", "M13"]), "id", "year,period")).Message
        );
    }

    [Fact]
    public void Every_ISO_week_of_forty_years_is_one_step()
    {
        var mondays = Enumerable.Range(0, 2100).Select(week => new DateTime(1990, 1, 1).AddDays(7 * week));
        var labels = mondays
            .Select(day => $"{System.Globalization.ISOWeek.GetYear(day)}-W{System.Globalization.ISOWeek.GetWeekOfYear(day):00}")
            .ToList();
        var axis = new TimeAxis(PanelOf([.. labels[..3]]).Timeline, "the data");

        Assert.Equal(labels, labels.Select((_, t) => axis.PeriodAt(t).Label));
    }

    private static Panel PanelOf(string[] periods)
    {
        var (random, cells) = (new Random(1), Enumerable.Range(0, 6 * periods.Length).ToList());
        var table = new Table()
            .With("id", cells.Select(cell => cell / periods.Length))
            .With("t", cells.Select(cell => periods[cell % periods.Length]))
            .With("y", cells.Select(cell => random.NextDouble() + (cell / periods.Length) + Math.Sin(cell)));
        return new(table, "id", "t");
    }
}
