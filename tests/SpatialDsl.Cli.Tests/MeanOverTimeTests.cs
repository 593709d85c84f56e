namespace SpatialDsl.Cli.Tests;

public class MeanOverTimeTests : ToolTest
{
    [Fact]
    public void A_mean_shows_the_periods_that_it_averages()
    {
        const string Command = "fit MeanOls --example productivity";
        var periods = Run(Command + " --json").Items("byPeriod");
        Assert.Equal(Enumerable.Range(1970, 17), periods.Select(period => period.GetProperty("time").GetInt32()));
        Assert.Equal(
            0.16002122,
            periods.Average(period =>
                period.GetProperty("coefficients").GetProperty("log(pcap)").GetProperty("estimate").GetDouble()
            ),
            1e-8
        );
        Assert.Matches(@"(?s)Each period alone.*\n1970 +\d\.\d+ \(.*\n1986 ", Run(Command).Text);
    }
}
