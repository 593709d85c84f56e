namespace SpatialDsl.Spatial;

/// <summary>How options, study files and saved fits spell each style. Stored files hold these names, so none may change.</summary>
internal static class StyleNames
{
    public const string Choices = "row, binary, spectral or given";

    // In the order of WeightsStyle.
    private static readonly string[] Names = ["row", "binary", "spectral", "given"];

    public static string Of(WeightsStyle style) => Names[(int)style];

    public static WeightsStyle? Parse(string name) => Array.IndexOf(Names, name) is >= 0 and var at ? (WeightsStyle)at : null;
}
