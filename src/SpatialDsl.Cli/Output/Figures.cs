using System.Globalization;

namespace SpatialDsl.Cli.Output;

/// <summary>Numbers for people to read, at any scale. What is absent is empty.</summary>
internal static class Figures
{
    /// <summary>So many significant digits, with an exponent only where the zeros would be hard to count.</summary>
    public static string Significant(double? number, int digits)
    {
        if (number is not { } value || !double.IsFinite(value) || value == 0)
        {
            return number == 0 ? "0" : "";
        }

        var scientific = value.ToString($"0.{new string('0', digits - 1)}e+00", CultureInfo.InvariantCulture);
        var exponent = int.Parse(scientific.AsSpan(scientific.IndexOf('e') + 1), CultureInfo.InvariantCulture);
        return exponent < -4 || exponent >= Math.Max(7, digits) ? scientific : Decimals(value, Math.Max(0, digits - 1 - exponent));
    }

    public static string Decimals(double? number, int places) =>
        number is not { } value || !double.IsFinite(value) ? "" : value.ToString(Say.Text($"F{places}"), CultureInfo.InvariantCulture);

    public static string Statistic(double? value) => Math.Abs(value ?? 0) < 1e6 ? Decimals(value, 2) : Significant(value, 3);

    public static string PValue(double? value) => value < 1e-4 ? "<0.0001" : Decimals(value, 4);

    /// <summary>A level as it was given, such as 95% or 99.9%.</summary>
    public static string Level(double probability) => Say.Text($"{100 * probability:0.########}%");
}
