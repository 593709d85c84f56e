using System.Globalization;

namespace SpatialDsl;

/// <summary>Numbers for people to read, at any scale. What is absent is empty.</summary>
internal static class Figures
{
    /// <summary>So many significant digits, with an exponent only where the zeros would be hard to count.</summary>
    public static string Significant(double? number, int digits) =>
        number is not { } value || !double.IsFinite(value) ? ""
        : value == 0 ? "0"
        : PlacesFor(value, digits) is { } places ? Decimals(value, places)
        : Scientific(value, digits);

    /// <summary>The decimal places that show so many significant digits, or null where an exponent is better.</summary>
    public static int? PlacesFor(double value, int digits)
    {
        var scientific = Scientific(value, digits);
        var exponent = int.Parse(scientific.AsSpan(scientific.IndexOf('e') + 1), CultureInfo.InvariantCulture);
        return exponent < -4 || exponent >= Math.Max(7, digits) ? null : Math.Max(0, digits - 1 - exponent);
    }

    /// <summary>What rounds to zero has no sign.</summary>
    public static string Decimals(double? number, int places)
    {
        var text =
            number is not { } value || !double.IsFinite(value)
                ? ""
                : value.ToString(Say.Text($"F{places}"), CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }

    public static string Statistic(double? value) => Math.Abs(value ?? 0) < 1e6 ? Decimals(value, 2) : Significant(value, 3);

    public static string PValue(double? value) => value < 1e-4 ? "<0.0001" : Decimals(value, 4);

    /// <summary>A level as it was given, such as 95% or 99.9%.</summary>
    public static string Level(double probability) => Say.Text($"{100 * probability:0.########}%");

    private static string Scientific(double value, int digits) =>
        value.ToString($"0.{new string('0', digits - 1)}e+00", CultureInfo.InvariantCulture);
}
