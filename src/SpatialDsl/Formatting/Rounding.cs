using System.Globalization;

namespace SpatialDsl.Formatting;

/// <summary>Drops the digits that may differ from one machine to the next. No result is a negative zero.</summary>
internal static class Rounding
{
    /// <summary>So many digits leave a number as it is.</summary>
    public const int AllDigits = 17;

    /// <summary>A standard error comes from a numerical curvature, and gets one digit less than its estimate.</summary>
    public static int ErrorDigits(int digits) => digits == AllDigits ? digits : Math.Max(1, digits - 1);

    /// <summary>The decimal places of likelihoods and test statistics, whose differences matter and not their ratios.</summary>
    public static int Places(int digits) => Math.Clamp(digits - 2, 0, 10);

    /// <summary>An estimate that is zero but for rounding error has no significant digits.</summary>
    public static double Settled(Estimate estimate) => Math.Abs(estimate.Value) < 1e-10 * estimate.StdError ? 0 : estimate.Value;

    public static double? Significant(double? value, int digits) => Through(value, Say.Text($"E{digits - 1}"));

    public static double? Decimals(double? value, int digits) =>
        digits == AllDigits ? value + 0.0 : Through(value, Say.Text($"F{Places(digits)}"));

    /// <summary>Far in a tail, the digits of a p-value are much less stable than its statistic's.</summary>
    public static double? Probability(double value, int digits) =>
        digits == AllDigits ? value : Through(value, Say.Text($"F{digits}"));

    private static double? Through(double? value, string format) =>
        value is { } number
            ? double.Parse(number.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0.0
            : null;
}
