namespace SpatialDsl.IO.Files;

internal static class WarningCallback
{
    /// <summary>Passes on several warnings, if anyone listens.</summary>
    public static void Each(this Action<string>? warn, IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            warn?.Invoke(warning);
        }
    }
}
