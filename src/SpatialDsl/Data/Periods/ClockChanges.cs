namespace SpatialDsl.Data;

/// <summary>What to say where summer time may have begun or ended. No time zone is looked up.</summary>
internal static class ClockChanges
{
    private const string Mend = "write the times in UTC, or with their offsets, like 2024-10-27 02:00+01:00";

    /// <summary>For absent periods, so many seconds long: sentences with a leading space, or nothing.</summary>
    public static string ForAbsent(Period[] absent, double step) =>
        absent
            .Where(period => period.Kind == PeriodKind.Time)
            .GroupBy(period => period.Clock.Date)
            .FirstOrDefault(day => (day.Count() - 1) * step < ClockText.Hour && day.All(IsWhenClocksChange))
            is { } skipped
            ? Say.Text($" The clocks may have gone forward on {skipped.Key:yyyy-MM-dd}. If so, no time is missing there: {Mend}.")
            : "";

    /// <summary>The likely cause and the mend for a period that a unit has twice, or null.</summary>
    public static string? ForRepeat(Period period) =>
        period.Kind == PeriodKind.Time && IsWhenClocksChange(period)
            ? $"The clocks may have gone back then, so that the hour came twice. If so, {Mend}, or keep only one of the two."
            : null;

    /// <summary>A warning if some later periods are on another clock than the sample's last.</summary>
    public static IEnumerable<string> AfterSample(Period last, IEnumerable<Period> later) =>
        later
            .Where(period => period.Offset != last.Offset)
            .Take(1)
            .Select(period =>
                $"Period {period.Label} has another offset from UTC than {last.Label}, where the sample ends. The forecasts count the true time between them, but any season stays on the sample's last clock."
            );

    /// <summary>Around the small hours of a Friday to a Sunday, in spring or autumn.</summary>
    private static bool IsWhenClocksChange(Period period) =>
        period.Clock is { Hour: <= 3 or 23, Month: (>= 2 and <= 4) or (>= 9 and <= 11) }
        && period.Clock.DayOfWeek is >= DayOfWeek.Friday or DayOfWeek.Sunday;
}
