using SpatialDsl.Data;

namespace SpatialDsl.Tests.Data;

public class PeriodTests
{
    [Theory]
    [InlineData("8|9|10", "13", 5)]
    [InlineData("1960|1970|1980", "2000", 4)]
    [InlineData("2001.5|2001.75|2002", "2003", 6)]
    [InlineData("2001Q3|2001q4|Q1 2002", "2003-Q1", 6)]
    [InlineData("2001-11|2001m12|1/2002", "2002-04", 5)]
    [InlineData("2000-01-31|2000-02-29|2000-03-31", "2001-02-28", 13)]
    [InlineData("2000-10-01|2001-01-01|2001-04-01", "2002-01-01", 5)]
    [InlineData("2001-12-24|2001-12-31|2002-01-07", "2002-01-21", 4)]
    public void Periods_are_in_time_order_at_a_regular_step(string inOrder, string later, int steps)
    {
        var labels = inOrder.Split('|');

        var panel = PanelOf([labels[2], labels[0], labels[1]]);

        Assert.Equal(labels, panel.Periods);
        Assert.Equal(steps, new TimeAxis(panel.Timeline, "the data").IndexOf(PanelOf([later]).Timeline[0]));
    }

    [Theory]
    [InlineData("2001|spring", "is not a period")]
    [InlineData("2001|2001Q2", "another kind of period")]
    [InlineData("2001Q1|2001q1", "is repeated")]
    [InlineData("2001|", "is empty")]
    [InlineData("2012-11|2012-12|2012-13", "is no month")]
    [InlineData("2001.1|2001.9|2001.10", "is the same number as '2001.1'")]
    [InlineData("Jan-01|Jan-02|Jan-03", "may be a month or a day")]
    [InlineData("Jan-30|Jan-31|Feb-01", "may be a month or a day")]
    [InlineData("2001-01-01 06:00|2001-01-02 07:00", "another time of day")]
    [InlineData("2001-01-01T06:00Z|2001-01-02T08:00Z", "another time of day")]
    public void Unusable_periods_are_refused(string labels, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => PanelOf(labels.Split('|'))).Message);

    private static Panel PanelOf(string[] periods) =>
        new(new Table().With("t", periods).With("id", periods.Select(_ => "a")), "id", "t");
}
