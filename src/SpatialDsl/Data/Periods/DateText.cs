using System.Globalization;
using System.Text.RegularExpressions;

namespace SpatialDsl.Data;

/// <summary>Reads dates as people and programs write them. A date's year has four digits, and its time of day must be midnight.</summary>
internal static partial class DateText
{
    private const string Midnight =
        @"(?:[T ,]+(?:0?0:00(?::00(?:[.,]0+)?)?|12:00(?::00)?\s?AM)\s?(?:Z|UTC|GMT|[+-][0-9]{2}(?::?[0-9]{2})?)?)?$";
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>2001-07-31, 2001/7/31, 31 July 2001, 31jul2001 or Jul 31, 2001.</summary>
    public static DateOnly? Plain(string text) =>
        (YearFirst().Match(text) is { Success: true } numeric ? numeric : WithMonthName().Match(text)) is { Success: true } match
            ? Date(Digits(match, "year"), MonthNumber(match.Groups["month"].Value), Digits(match, "day"))
            : null;

    /// <summary>July 2001, Jul-2001, 2001 Jul, or Jul-01 for a year from 1950 to 2049.</summary>
    public static (int Year, int Month)? NamedMonth(string text) =>
        MonthAndYear().Match(text) is { Success: true } match && MonthNumber(match.Groups["month"].Value) is > 0 and var month
            ? (match.Groups["short"].Success ? 1950 + ((Digits(match, "short") + 50) % 100) : Digits(match, "year"), month)
            : null;

    public static bool HasShortYear(string text) => MonthAndYear().Match(text).Groups["short"].Success;

    /// <summary>Both readings of 01/02/2001, each null if it is no date; or null if the text has another form.</summary>
    public static (DateOnly? DayFirst, DateOnly? MonthFirst)? YearLast(string text) =>
        TwoNumbersAndYear().Match(text) is { Success: true } match
        && (Digits(match, "a"), Digits(match, "b"), Digits(match, "year")) is var (a, b, year)
            ? (Date(year, b, a), Date(year, a, b))
            : null;

    public static DateOnly? Date(int year, int month, int day) =>
        year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new(year, month, day)
            : null;

    private static int Digits(Match match, string group) =>
        int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    /// <summary>Of digits, or of three or more letters of an English name; 0 for anything else.</summary>
    public static int MonthNumber(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var number)
            ? number
            : Array.FindIndex(DateTimeFormatInfo.InvariantInfo.MonthNames, name =>
                name.StartsWith(text, StringComparison.OrdinalIgnoreCase)
            ) + 1;

    [GeneratedRegex(
        @"^(?<year>[0-9]{4})(?:[-/.] ?(?<month>[0-9]{1,2})[-/.] ?|[- /](?<month>[a-z]{3,9})[- /])(?<day>[0-9]{1,2})\.?"
            + Midnight,
        AnyCase
    )]
    private static partial Regex YearFirst();

    [GeneratedRegex(
        @"^(?:(?<day>[0-9]{1,2})(?:st|nd|rd|th|\.)?[- /]?(?<month>[a-z]{3,9})\.?,?[- /]?|(?<month>[a-z]{3,9})\.?[- /](?<day>[0-9]{1,2})(?:st|nd|rd|th)?(?:, ?|[- /]))(?<year>[0-9]{4})"
            + Midnight,
        AnyCase
    )]
    private static partial Regex WithMonthName();

    [GeneratedRegex(
        @"^(?:(?<month>[a-z]{3,9})\.?,?[- /]?(?:(?<year>[0-9]{4})|'?(?<short>[0-9]{2}))|(?<year>[0-9]{4})[- /]?(?<month>[a-z]{3,9}))$",
        AnyCase
    )]
    private static partial Regex MonthAndYear();

    [GeneratedRegex("^(?<a>[0-9]{1,2})[-/.] ?(?<b>[0-9]{1,2})[-/.] ?(?<year>[0-9]{4})" + Midnight, AnyCase)]
    private static partial Regex TwoNumbersAndYear();
}
