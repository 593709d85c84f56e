namespace SpatialDsl.Cli.Tests;

public class TimestampTests : ToolTest
{
    private const string Data = "--data $/hours.csv --unit id --time t --formula y~1";

    // Three days, in which the response is the day plus ten times the hour.
    public TimestampTests() =>
        Save(
            "hours.csv",
            (
                from id in "abc"
                from t in Enumerable.Range(0, 72)
                select FormattableString.Invariant($"{id},2024-01-{19 + (t / 24)} {t % 24:00}:00,{(t / 24) + (10 * (t % 24))}")
            ).Prepend("id,t,y")
        );

    [Fact]
    public void Hours_go_on_with_a_daily_season()
    {
        Save("later.csv", "id,t", "a,2024-01-22 05:00");

        var rows = Run($"predict SeasonalNoChange {Data} --future $/later.csv --horizon 1 --json").Items("predictions");

        Assert.Equal(
            [("2024-01-22 00:00", 2), ("2024-01-22 05:00", 52)],
            rows.Select(row => (row.GetProperty("time").GetString(), row.GetProperty("prediction").GetDouble())).Distinct()
        );
    }

    [Theory]
    [InlineData("-1")]
    [InlineData("0")]
    public void A_season_has_a_period_at_least(string length) =>
        Run($"fit SeasonalNoChange {Data} --season {length}").AssertBadInput("such as 12, or 1 for none");
}
