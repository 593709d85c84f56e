using System.Globalization;

namespace SpatialDsl.Data;

/// <summary>What some periods count in: their own numbers, parts of years, days or seconds.</summary>
internal sealed class PeriodUnits
{
    private const int LastDay = 31;
    private readonly PeriodKind kind;

    // For numbers that count by the calendar, their digits: 6 for YYYYMM, or 8 for YYYYMMDD.
    private readonly int digits;

    // For dates that count in months, the days of the month on which all of them may fall. A short month has its last.
    private readonly int[] days = [];

    // For timestamps, the first, and each that has another offset from UTC than the one before.
    private readonly Period[] clocks = [];

    // Whether instants keep to the local clock and not to UTC, as 00:00, 06:00, 12:00 and 18:00 may all year.
    private readonly bool isLocal;

    /// <summary>
    /// Numbers that are all of the form YYYYMM or YYYYMMDD count by the calendar. That holds within one year too,
    /// where they are evenly spaced as numbers, or else 200201 would be forecast as 89 steps after 200112.
    /// </summary>
    public PeriodUnits(IReadOnlyList<Period> periods)
    {
        kind = periods[0].Kind;
        if (kind == PeriodKind.Number && periods[0].Position >= 100_000)
        {
            digits = Array.Find([6, 8], length => periods.All(period => CompactDate(period.Position, length) is not null));
        }

        if (HasDates)
        {
            var dates = periods.Select(period => DateOf(period)!.Value).ToList();
            days = Array.FindAll([LastDay, dates.Max(date => date.Day)], day => dates.TrueForAll(date => FallsOn(date, day)));
        }

        if (periods[0].HasClock)
        {
            clocks = [.. periods.Where((period, t) => t == 0 || period.Offset != periods[t - 1].Offset)];
            var pairs = periods.Zip(periods.Skip(1));
            double[] jumps = [.. pairs.Select(pair => pair.Second.Position - pair.First.Position)],
                shown = [.. pairs.Select(pair => (pair.Second.Clock - pair.First.Clock).TotalSeconds)];
            isLocal = clocks.Length > 1 && shown.Min() > 0 && TimeAxis.Divisor(shown) > TimeAxis.Divisor(jumps);
        }
    }

    /// <summary>The periods from which the local clock is so many seconds ahead of the count.</summary>
    public IEnumerable<(Period From, int Seconds)> ClockShifts =>
        isLocal ? [] : clocks.Skip(1).Select(period => (period, period.Offset - clocks[0].Offset));

    public bool HasDates => kind == PeriodKind.Date || digits > 0;

    public bool CountsDays => HasDates && days.Length == 0;

    public DateOnly? DateOf(Period period) =>
        kind == PeriodKind.Date ? DateOnly.FromDayNumber((int)period.Position) : CompactDate(period.Position, digits);

    /// <summary>NaN for a period that has no place on this scale.</summary>
    public double PlaceOf(Period period) =>
        period.Kind != kind || FiscalYears.IsNoMonth(period) ? double.NaN
        : !HasDates ? period.Position + (isLocal ? period.Offset : 0)
        : DateOf(period) is not { } date ? double.NaN
        : CountsDays ? date.DayNumber
        : Array.Exists(days, day => FallsOn(date, day)) ? (date.Year * 12) + date.Month - 1
        : double.NaN;

    /// <summary>The period at a place, with a label that reads back as it. An instant has the last offset before it.</summary>
    public Period PeriodAt(double place)
    {
        if (clocks.Length > 0)
        {
            var offset = clocks.LastOrDefault(period => PlaceOf(period) <= place, clocks[0]).Offset;
            return Timestamps.At(kind, place - (isLocal ? offset : 0), offset);
        }

        var whole = (int)Math.Clamp(Math.Round(place), 0, int.MaxValue);
        var label = kind switch
        {
            _ when HasDates => Write(DateAt(whole)),
            PeriodKind.Half => Say.Text($"{whole / 2:D4}H{(whole % 2) + 1}"),
            PeriodKind.Week => Say.Text($"{whole / Period.WeeksOfRoom:D4}-W{(whole % Period.WeeksOfRoom) + 1:D2}"),
            PeriodKind.Quarter => Say.Text($"{whole / 4:D4}Q{(whole % 4) + 1}"),
            PeriodKind.Month => Say.Text($"{whole / 12:D4}-{(whole % 12) + 1:D2}"),
            _ => Say.Text($"{place:0.#########}"),
        };
        return (kind == PeriodKind.Number ? Period.AsNumber(label) : Period.Parse(label))!.Value;
    }

    public string Write(DateOnly date) =>
        date.ToString(digits == 0 ? "yyyy-MM-dd" : "yyyyMMdd"[..digits], CultureInfo.InvariantCulture);

    public static DateOnly? CompactDate(double number, int length) =>
        double.IsInteger(number) && (length == 6 ? (number * 100) + 1 : number) is >= 1500_00_00 and < 2500_00_00 and var full
            ? DateText.Date((int)full / 10_000, (int)full / 100 % 100, (int)full % 100)
            : null;

    private static bool FallsOn(DateOnly date, int day) => date.Day == Math.Min(day, DateTime.DaysInMonth(date.Year, date.Month));

    private DateOnly DateAt(int place)
    {
        var (year, month) = (place / 12, (place % 12) + 1);
        return CountsDays
            ? DateOnly.FromDayNumber(place)
            : new(year, month, Math.Min(days[0], DateTime.DaysInMonth(year, month)));
    }
}
