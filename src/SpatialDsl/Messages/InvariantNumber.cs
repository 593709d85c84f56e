using System.Globalization;

namespace SpatialDsl;

/// <summary>Reads the numbers of settings and labels, which mean the same in every culture. Null is no such number.</summary>
internal static class InvariantNumber
{
    public static double? Finite(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;

    /// <summary>Digits alone, so never negative.</summary>
    public static int? Whole(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : null;
}
