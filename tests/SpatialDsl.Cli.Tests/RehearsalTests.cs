namespace SpatialDsl.Cli.Tests;

public class RehearsalTests
{
    /// <summary>The tool ignores a failed rehearsal, so nothing else would show that it had stopped helping.</summary>
    [Fact]
    public void The_rehearsal_gets_as_far_as_a_scored_forecast()
    {
        var output = new StringWriter();

        Rehearsal.Run(output);

        Assert.Contains("lambda", output.ToString());
        Assert.Contains("RMSE", output.ToString());
    }
}
