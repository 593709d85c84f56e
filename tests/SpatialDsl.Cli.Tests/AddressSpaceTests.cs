namespace SpatialDsl.Cli.Tests;

public class AddressSpaceTests
{
    [Theory]
    [InlineData("2048000000", true)]
    [InlineData("8192000000", false)]
    [InlineData("unlimited", false)]
    public void Only_a_low_limit_is_named(string limit, bool named)
    {
        var warning = AddressSpace.Warning(
            ["Max stack size   8388608   unlimited   bytes", $"Max address space   {limit}   unlimited   bytes"]
        );

        Assert.Equal(named, warning?.Contains("2.0 GB of address space (ulimit -v)") ?? false);
    }
}
