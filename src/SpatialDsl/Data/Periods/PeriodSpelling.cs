using System.Globalization;
using System.Text.RegularExpressions;

namespace SpatialDsl.Data;

/// <summary>Writes new periods as some known ones are written: Q1 2002 after Q4 2001, and 01jan2002 after 01dec2001.</summary>
internal sealed partial class PeriodSpelling
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;
    private static readonly string[] Padded = ["yyyy", "MM", "dd", "%M", "%d"];
    private static readonly string[] Unpadded = ["yyyy", "%M", "%d", "MM", "dd"];
    private readonly Func<Period, string> write;

    public PeriodSpelling(IReadOnlyList<Period> known) =>
        write =
            known[0].Kind == PeriodKind.Number ? AsNumbers(known)
            : known[0].HasClock ? ByClock(known)
            : ByCalendar(known);

    /// <summary>The period keeps its label where the known spelling would not read back as it.</summary>
    public Period Respell(Period period) =>
        (period.HasClock ? Timestamps.Read(write(period)) : Period.Parse(write(period))) is { } spelt
        && (spelt.Kind, spelt.Position) == (period.Kind, period.Position)
            ? spelt
            : period;

    /// <summary>With the same leading and trailing zeros.</summary>
    private static Func<Period, string> AsNumbers(IReadOnlyList<Period> known)
    {
        var parts = known.Select(period => period.Label!.TrimStart('-').Split('.')).ToList();
        var digits = parts.Exists(part => part[0].StartsWith('0')) ? Math.Max(1, parts.Min(part => part[0].Length)) : 1;
        var decimals = parts.Min(part => part.ElementAtOrDefault(1)?.Length ?? 0);
        var format = $"{new string('0', digits)}.{new string('0', decimals)}#########";
        return period => period.Position.ToString(format, Invariant);
    }

    /// <summary>The date as the known dates are written, and the time of day as the last is.</summary>
    private static Func<Period, string> ByClock(IReadOnlyList<Period> known)
    {
        static Period DayOf(Period period, string? label = null) =>
            DateOnly.FromDateTime(period.Clock) is var date && label is null
                ? new(date.ToString("O", Invariant), PeriodKind.Date, date.DayNumber)
                : new(label, PeriodKind.Date, date.DayNumber);
        var clocks = known.Select(period => ClockText.Of(period.Label!)!).ToList();
        var dates = new PeriodSpelling([.. known.Zip(clocks, (period, clock) => DayOf(period, clock.Date)).Distinct()]);
        var isPadded = !clocks.Exists(clock => clock.HasShortHour);
        return period =>
            dates.Respell(DayOf(period)).Label
            + clocks[^1].Write((int)period.Clock.TimeOfDay.TotalSeconds, period.Offset, isPadded);
    }

    /// <summary>Each piece of the last label is the first field that gives it in all labels of that shape, or else stays.</summary>
    private static Func<Period, string> ByCalendar(IReadOnlyList<Period> known)
    {
        var labels = known
            .Select(period =>
                (Period: period, Pieces: Pieces().Matches(period.Label!).Select(match => match.Value).ToArray())
            )
            .ToList();
        var last = labels[^1].Pieces;
        labels.RemoveAll(label => label.Pieces.Length != last.Length);

        // Days and months above 9 do not show whether a zero would lead. It does not beside a lone digit, in words, or in
        // Stata's 2001m7.
        var isInWords = last.Any(piece => piece.Contains(' ')) && last.Any(piece => piece.Length > 2 && char.IsLetter(piece[0]));
        var hasLoneDigit = labels.Exists(label => label.Pieces.Any(piece => piece is [>= '1' and <= '9']));
        var fields =
            known[0].Kind == PeriodKind.Date ? DateFields(isInWords || hasLoneDigit ? Unpadded : Padded)
            : FiscalYears.Are(known) ? FiscalFields()
            : PartFields(
                isInWords || hasLoneDigit || last is [_, "w" or "m", _] ? ["0", "00"] : ["00", "0"],
                DateText.HasShortYear(known[^1].Label!)
            );
        var writers = last.Select(
                (piece, k) =>
                    Array.Find(fields, field => labels.TrueForAll(label => field(label.Period) == label.Pieces[k]))
                    ?? (_ => piece)
            )
            .ToList();
        return period => string.Concat(writers.Select(writer => writer(period)));
    }

    /// <summary>What a run of digits or letters in a date may stand for.</summary>
    private static Func<Period, string>[] DateFields(string[] numbers)
    {
        static DateOnly DateOf(Period period) => DateOnly.FromDayNumber((int)period.Position);
        return
        [
            .. numbers.Select<string, Func<Period, string>>(format => period => DateOf(period).ToString(format, Invariant)),
            .. MonthNames(period => DateOf(period).Month),
            period => OrdinalEnding(DateOf(period).Day),
        ];
    }

    /// <summary>The same in a half-year, a quarter, a month or a week. In Jan-01, the number is the year.</summary>
    private static Func<Period, string>[] PartFields(string[] formats, bool hasShortYear) =>
        [
            period => period.YearAndPart.Year.ToString("0000", Invariant),
            period => hasShortYear ? ShortYear(period.YearAndPart.Year) : "",
            .. formats.Select<string, Func<Period, string>>(format =>
                period => period.YearAndPart.Part.ToString(format, Invariant)
            ),
            .. MonthNames(period => period.Kind == PeriodKind.Month ? period.YearAndPart.Part : 13),
        ];

    private static Func<Period, string>[] FiscalFields() =>
        [
            period => Say.Text($"{period.FiscalYear}"),
            period => Say.Text($"{period.FiscalYear + 1}"),
            period => ShortYear(period.FiscalYear + 1 ?? 0),
        ];

    private static string ShortYear(int year) => (year % 100).ToString("00", Invariant);

    private static IEnumerable<Func<Period, string>> MonthNames(Func<Period, int> month) =>
        new[] { Invariant.DateTimeFormat.AbbreviatedMonthNames, Invariant.DateTimeFormat.MonthNames }.SelectMany(names =>
            new Func<Period, string>[]
            {
                period => names[month(period) - 1],
                period => names[month(period) - 1].ToUpperInvariant(),
                period => names[month(period) - 1].ToLowerInvariant(),
            }
        );

    private static string OrdinalEnding(int day) =>
        day switch
        {
            1 or 21 or 31 => "st",
            2 or 22 => "nd",
            3 or 23 => "rd",
            _ => "th",
        };

    [GeneratedRegex("[0-9]+|[A-Za-z]+|[^0-9A-Za-z]+")]
    private static partial Regex Pieces();
}
