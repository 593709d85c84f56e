namespace SpatialDsl.Data;

/// <summary>Which season each period of a sample is in, and each later one.</summary>
internal static class SeasonCalendar
{
    // The calendar repeats after 400 years, weekdays and all.
    private const int DaysIn400Years = 146_097;

    // 29 February, counted from 0.
    private const int LeapDay = 59;

    /// <summary>
    /// The season, from 0, of the period so many steps after <paramref name="first"/>, which is in season 0. Null where the
    /// seasons simply follow one another, as t mod length. The function is quick, and safe to share between threads.
    /// </summary>
    public static Func<int, int>? Of(TimeAxis axis, Period first, int length)
    {
        if (axis.Fault is not null || axis.IndexOf(first) is not { } start || PlaceInCycle(axis, length) is not { } placeAt)
        {
            return null;
        }

        var zero = placeAt(start);
        return t => (int)Modulo(placeAt((long)start + t) - zero, length);
    }

    /// <summary>The week of the year, from 0, that has a day in its middle: a Thursday for ISO's weeks.</summary>
    public static int WeekAround(long day) => (DateOf(day).DayOfYear - 1) / 7;

    /// <summary>From the index of a period on the axis.</summary>
    private static Func<long, long>? PlaceInCycle(TimeAxis axis, int length) =>
        length switch
        {
            52 or 53 when axis.WeekAt is { } week => index => Math.Min(week(index), length - 1),
            365 or 366 when axis.DayAt is { } day => index => DayOfYear(DateOf(day(index)), length),
            7 when axis is { DayAt: { } day, StepsInCycle: < 7 } => day,
            _ when length * axis.Step is ClockText.Day or 7 * ClockText.Day => LocalSteps(axis),
            _ => null,
        };

    private static int DayOfYear(DateOnly date, int length) =>
        (date.DayOfYear - 1, DateTime.IsLeapYear(date.Year)) switch
        {
            ( >= LeapDay and var day, true) when length == 365 => day - 1,
            ( >= LeapDay and var day, false) when length == 366 => day + 1,
            var (day, _) => day,
        };

    /// <summary>The steps that the local clock shows. Null if it never moves by more than half of one.</summary>
    private static Func<long, long>? LocalSteps(TimeAxis axis)
    {
        var changes = axis.ClockShifts;
        var (starts, shifts) = (
            Array.ConvertAll(changes, change => (long)change.Index),
            Array.ConvertAll(changes, change => (long)Math.Round(change.Seconds / axis.Step))
        );
        long Shown(long index)
        {
            var at = Array.BinarySearch(starts, index);
            var last = at < 0 ? ~at - 1 : at;
            return last < 0 ? index : index + shifts[last];
        }

        return Array.TrueForAll(shifts, shift => shift == 0) ? null : Shown;
    }

    private static DateOnly DateOf(long day) => DateOnly.FromDayNumber((int)Modulo(day, DaysIn400Years));

    private static long Modulo(long number, int by) => ((number % by) + by) % by;
}
