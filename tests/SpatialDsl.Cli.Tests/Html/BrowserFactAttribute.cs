namespace SpatialDsl.Cli.Tests.Html;

/// <summary>A test that needs Chromium. Without it the test is skipped, except where CI=true, where it fails.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute()
    {
        if (
            Browser.Executable is null
            && !"true".Equals(Environment.GetEnvironmentVariable("CI"), StringComparison.OrdinalIgnoreCase)
        )
        {
            Skip = Browser.Absent;
        }
    }
}
