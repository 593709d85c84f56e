using System.Globalization;
using System.Text.RegularExpressions;

namespace SpatialDsl.Data;

internal enum PeriodKind
{
    /// <summary>The one period of a cross-section.</summary>
    None,
    Number,
    Half,
    Quarter,

    /// <summary>Also fiscal years, as 2001-02 may be either.</summary>
    Month,
    Week,
    Date,

    /// <summary>A date and a time of day, as the clock on the wall shows them.</summary>
    Time,

    /// <summary>The same with an offset from UTC.</summary>
    Instant,
}

/// <summary>A period as written, and its place in time: its number, or a count of parts of years, days or seconds.</summary>
internal readonly partial record struct Period(string? Label, PeriodKind Kind, double Position)
{
    /// <summary>Each year has room for this many weeks. Only a whole column shows which years have a 53rd.</summary>
    public const int WeeksOfRoom = 53;

    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>The seconds by which an instant's clock is ahead of UTC.</summary>
    public int Offset { get; init; }

    public bool HasClock => Kind is PeriodKind.Time or PeriodKind.Instant;

    /// <summary>The date and time of day in the label of a timestamp.</summary>
    public DateTime Clock => HasClock ? new((long)(Position + Offset) * TimeSpan.TicksPerSecond) : default;

    /// <summary>The year, and the half, quarter, month or week of it from 1.</summary>
    public (int Year, int Part) YearAndPart
    {
        get
        {
            var (year, part) = Math.DivRem((int)Position, PartsInYear(Kind));
            return (year, part + 1);
        }
    }

    /// <summary>The year in which it begins, if it is written as a fiscal year may be.</summary>
    public int? FiscalYear => Kind == PeriodKind.Month ? FiscalYears.StartOf(Label!) : null;

    /// <summary>Where a label's period is among some, or −1. A saved period with two spellings may come back with the other.</summary>
    public static int IndexIn(Period[] timeline, string label) =>
        Array.FindIndex(timeline, each => each.Label == label) is >= 0 and var t
            ? t
            : Array.IndexOf(Array.ConvertAll(timeline, double? (each) => each.Position), Parse(label)?.Position);

    public static int PartsInYear(PeriodKind kind) =>
        kind switch
        {
            PeriodKind.Half => 2,
            PeriodKind.Quarter => 4,
            PeriodKind.Month => 12,
            PeriodKind.Week => WeeksOfRoom,
            _ => 1,
        };

    /// <summary>Reads what can be read alone, such as 1988, 2001Q3, Jul 2001, 2001-W05, 2011-12 or 2001-07-31 14:30.</summary>
    public static Period? Parse(string label) =>
        label is [_, '.', _, _, _, _] or [_, _, '.', _, _, _, _] && Match(label, PeriodKind.Month, Month()) is { } month
            ? month
            : AsNumber(label) ?? ParseCalendar(label);

    public static Period? AsNumber(string label) =>
        double.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? new(label, PeriodKind.Number, number)
            : null;

    private static Period? ParseCalendar(string label) =>
        DateText.Plain(label) is { } date ? new(label, PeriodKind.Date, date.DayNumber)
        : FiscalYears.StartOf(label) is { } start ? new(label, PeriodKind.Month, FiscalYears.PositionOf(start))
        : DateText.NamedMonth(label) is var (year, number) ? Of(label, PeriodKind.Month, year, number)
        : Match(label, PeriodKind.Quarter, Quarter())
            ?? Match(label, PeriodKind.Month, Month())
            ?? Match(label, PeriodKind.Week, Week())
            ?? Match(label, PeriodKind.Half, Half())
            ?? Timestamps.Read(label);

    private static Period Of(string label, PeriodKind kind, int year, int part) =>
        new(label, kind, (year * PartsInYear(kind)) + part - 1);

    private static Period? Match(string label, PeriodKind kind, Regex form) =>
        form.Match(label) is { Success: true } match ? Of(label, kind, Digits(match, "year"), Digits(match, "part")) : null;

    private static int Digits(Match match, string group) =>
        int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    // T is for trimestre, and K for kvartal.
    [GeneratedRegex(
        "^(?:(?:FY ?)?(?<year>[0-9]{4})[- :/._]?(?:[QTK]|Qtr ?|Quarter )0?(?<part>[1-4])|(?:[QTK](?<part>[1-4])|(?<part>[1-4])[QT])[- /]?(?:FY ?)?(?<year>[0-9]{4}))$",
        AnyCase
    )]
    private static partial Regex Quarter();

    [GeneratedRegex(
        @"^(?:(?<year>[0-9]{4})(?:[-/_:]|[- :_]?M{1,2})(?<part>0?[1-9]|1[0-2])|(?<part>0?[1-9]|1[0-2])(?:[-/]|\.(?=19|20))(?<year>[0-9]{4}))$",
        AnyCase
    )]
    private static partial Regex Month();

    [GeneratedRegex(
        "^(?:(?<year>[0-9]{4})[- :/._]?(?:W|Wk|KW|Week) ?(?<part>0?[1-9]|[1-4][0-9]|5[0-3])|(?:W|Wk|KW|Week) ?(?<part>0?[1-9]|[1-4][0-9]|5[0-3]),?[- /](?<year>[0-9]{4}))$",
        AnyCase
    )]
    private static partial Regex Week();

    [GeneratedRegex(
        "^(?:(?:FY ?)?(?<year>[0-9]{4})[- :/._]?[HS]0?(?<part>[12])|(?:[HS](?<part>[12])|(?<part>[12])[HS])[- /]?(?<year>[0-9]{4}))$",
        AnyCase
    )]
    private static partial Regex Half();
}
