using SpatialDsl.Data;

namespace SpatialDsl.Tests.Data;

public class PeriodCodeTests
{
    [Theory]
    [InlineData("2011|2012|2013|2015", "2014")]
    [InlineData("2000|2002|2005|2007", "2001|2003|2004|2006")]
    [InlineData("1960|1970|1990", "1980")]
    [InlineData("2001|2002|2004|2005|2006|2008|2009|2010|2012", "2003|2007|2011")]
    [InlineData("1|2|3|5|6|7|8|9|10|12", "4|11")]
    [InlineData("2001.25|2001.5|2001.75|2002.25", "2002")]
    [InlineData("2001Q2|2001Q3|2002Q1|2002Q2|2002Q3|2003Q1", "2001Q4|2002Q4")]
    [InlineData("2001-10|2001-11|2002-01", "2001-12")]
    [InlineData("200110|200111|200201", "200112")]
    [InlineData("2000-01-31|2000-03-31|2000-04-30", "2000-02-29")]
    [InlineData("2001-01-30|2001-03-30|2001-04-30", "2001-02-28")]
    [InlineData("2001-12-17|2001-12-24|2002-01-07", "2001-12-31")]
    [InlineData("20011229|20011230|20020101", "20011231")]
    [InlineData("2001-01-05|2001-01-06|2001-01-08", "2001-01-07")]
    [InlineData("20013|20014|20022", "20021")]
    [InlineData("2020-W52|2020-W53|2021-W02", "2021-W01")]
    [InlineData("2010-11|2011-12|2013-14", "2012-13")]
    [InlineData("2001-12-20|2001-12-21|2001-12-24|2001-12-26", "2001-12-25")]
    public void A_skipped_period_is_found_and_named(string written, string absent)
    {
        var axis = AxisOf(written);

        Assert.Null(axis.Fault);
        Assert.Equal(absent.Split('|'), axis.Absent.Select(period => period.Label));
    }

    [Theory]
    [InlineData("20011|20012|20013|20021|20022|20023", "years in 3 parts")]
    [InlineData("2001-01|2001-02|2001-03|2001-04|2002-01", "Write 2002-01 as 2002Q1, and the others alike. If they are months")]
    [InlineData("200101|200102|200103|200104|200201", "Write 200201 as 2002Q1")]
    [InlineData("200101|200102|200201|200202", "Write 200202 as 2002H2")]
    [InlineData("991|992|993|994|1001|1002|1003|1004", "quarters")]
    [InlineData("11|12|13|14|21|22|23|24", "quarters")]
    [InlineData("112001|122001|12002", "cannot be put in time order. They look like months")]
    [InlineData("20019|200110|200111|200112|20021", "cannot be put in time order")]
    [InlineData("200135|200136|200201|200202", "years in 36 parts")]
    [InlineData("36894|36895|36896|36899|36900|36901|36902|36903|36906", "business days")]
    [InlineData("2001-01-03|2001-02-26|2001-03-30|2001-04-30", "like 2001-01")]
    [InlineData("36892|36923|36951|36982", "spreadsheet")]
    [InlineData("1970|1980|1990|2000|2001", "outnumber them by 27 to 5")]
    [InlineData("2001|2001.083|2001.167|2001.25", "no regular step")]
    public void A_code_is_named_and_no_period_is_invented(string written, string expected)
    {
        var axis = AxisOf(written);

        Assert.Contains(expected, axis.Fault, StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotContain("row", axis.Fault);
        Assert.Empty(axis.Absent);
    }

    private static TimeAxis AxisOf(string written) =>
        new([.. written.Split('|').Select(label => Period.Parse(label).Value).OrderBy(period => period.Position)], "the data");
}
