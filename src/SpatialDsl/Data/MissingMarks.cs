using System.Text.RegularExpressions;

namespace SpatialDsl.Data;

/// <summary>What statistical offices and programs print in place of a number that is missing or suppressed.</summary>
internal static partial class MissingMarks
{
    /// <summary>A dash is none of them, as in many tables it means zero.</summary>
    public static bool Has(string cell) =>
        cell.Length <= 20 && !char.IsAsciiDigit(cell[0]) && (Sign().IsMatch(cell) || IsWord(cell));

    /// <summary>Whether it is a mark that may as well be a category, such as x or None.</summary>
    public static bool IsWord(string cell) => Word().IsMatch(cell);

    // Eurostat's colon, with any flags; dots and stars; (D) and [x]; Excel's errors; Stata's .a to .z; and "not available".
    [GeneratedRegex(
        @"^(?::\s*[|@a-z]{0,6}|\.+|…|\*+|/|#|\\N|\([a-z]{1,2}\)|\[(?:[a-z]{1,2}|low)\]|#(?:DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!|NV)|\.[a-z]|<NA>|n[./] ?[ad]\.?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Sign();

    [GeneratedRegex(
        "^(?:[cdfnsxz]|na|nd|np|nan|null|none|missing|suppressed|unreliable|withheld|confidential|no data|not available|not applicable)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Word();
}
