using System.Globalization;
using System.Text.RegularExpressions;

namespace SpatialDsl.Data;

internal enum PeriodKind
{
    /// <summary>The one period of a cross-section.</summary>
    None,
    Number,
    Quarter,
    Month,
    Date,
}

/// <summary>A period as written, and its place in time: the number itself, or a count of quarters, months or days.</summary>
internal readonly partial record struct Period(string? Label, PeriodKind Kind, double Position)
{
    /// <summary>Reads what can be read one way only, such as 1988, 2001Q3, 2001-07, Jul 2001, 2001-07-31 or 31 July 2001.</summary>
    public static Period? Parse(string label)
    {
        if (double.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number))
        {
            return new(label, PeriodKind.Number, number);
        }

        return ParseCalendar(label);
    }

    private static Period? ParseCalendar(string label)
    {
        if (Quarter().Match(label) is { Success: true } quarter)
        {
            return new(label, PeriodKind.Quarter, (Digits(quarter, "year") * 4) + Digits(quarter, "part") - 1);
        }

        if (Month().Match(label) is { Success: true } month)
        {
            return new(label, PeriodKind.Month, (Digits(month, "year") * 12) + Digits(month, "part") - 1);
        }

        if (DateText.NamedMonth(label) is var (year, number))
        {
            return new(label, PeriodKind.Month, (year * 12) + number - 1);
        }

        return DateText.Plain(label) is { } date ? new(label, PeriodKind.Date, date.DayNumber) : null;
    }

    private static int Digits(Match match, string group) =>
        int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex("^(?:(?<year>[0-9]{4})[- :/._]?[Qq](?<part>[1-4])|[Qq](?<part>[1-4])[- /]?(?<year>[0-9]{4}))$")]
    private static partial Regex Quarter();

    [GeneratedRegex(
        "^(?:(?<year>[0-9]{4})(?:[-/]|[- ]?[Mm])(?<part>0?[1-9]|1[0-2])|(?<part>0?[1-9]|1[0-2])[-/](?<year>[0-9]{4}))$"
    )]
    private static partial Regex Month();
}
