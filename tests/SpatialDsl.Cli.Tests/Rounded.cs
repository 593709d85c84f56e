using System.Globalization;
using System.Text.RegularExpressions;

namespace SpatialDsl.Cli.Tests;

/// <summary>Hides the digits on which processors may disagree.</summary>
internal static partial class Rounded
{
    /// <summary>Keeps the layout: digits after the third significant one become #.</summary>
    public static string Text(string text) => LateDigit().Replace(text, "#");

    public static string Json(string json) =>
        LongNumber()
            .Replace(json, match =>
                double.Parse(match.Value, CultureInfo.InvariantCulture).ToString("G3", CultureInfo.InvariantCulture)
            );

    [GeneratedRegex(@"(?<=\.\d*)(?<=[1-9]\.?\d\.?\d[\d.]*)\d")]
    private static partial Regex LateDigit();

    [GeneratedRegex(@"\d+\.\d{4,}(E[-+]\d+)?")]
    private static partial Regex LongNumber();
}
