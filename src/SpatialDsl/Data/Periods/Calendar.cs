namespace SpatialDsl.Data;

/// <summary>A way to count periods whose face values leave holes, as 20014 and 20021 do, or a Friday and a Monday.</summary>
/// <param name="PlaceOf">A period's place in the count, or NaN if it has none.</param>
/// <param name="LabelAt">The label that reads back as the period at a place.</param>
/// <param name="Cycle">The places in a year, or for days in a week.</param>
/// <param name="Assumption">What the periods are taken as, where they could mean something else.</param>
internal sealed record Calendar(Func<Period, double> PlaceOf, Func<int, string> LabelAt, int Cycle, string? Assumption = null)
{
    /// <summary>For days, the number of the day at any place.</summary>
    public Func<long, long>? DayAt { get; init; }

    /// <summary>For weeks, the week of the year at any place, from 0.</summary>
    public Func<long, int>? WeekAt { get; init; }

    /// <summary>The same for ISO's weeks, counted from the Monday that is day 0.</summary>
    public static int IsoWeekAt(long place) => SeasonCalendar.WeekAround((7 * place) + 3);

    /// <summary>Null for periods that count at face value. They are in time order.</summary>
    public static Calendar? Of(IReadOnlyList<Period> periods, PeriodUnits scale) =>
        scale.CountsDays ? WorkingDays.CalendarOf(periods, scale)
        : scale.HasDates ? null
        : FiscalYears.Are(periods) ? FiscalYears.Calendar
        : PartsOfYears.CalendarOf(periods);
}
