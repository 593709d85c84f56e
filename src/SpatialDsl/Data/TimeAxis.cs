namespace SpatialDsl.Data;

/// <summary>Periods at a regular step, which tells how far ahead any later period lies.</summary>
internal sealed class TimeAxis
{
    private const double Tolerance = 1e-6;
    private readonly Period first;
    private readonly Func<Period, double> position;
    private readonly double step;

    /// <summary>Takes the periods in time order, and refuses a gap between them.</summary>
    public TimeAxis(IReadOnlyList<Period> periods, string source)
        : this(periods, Scale(periods))
    {
        if (FirstGap(periods) is { } t)
        {
            var hint = first is { Kind: PeriodKind.Number, Position: > 10_000 and < 60_000 }
                ? " If these are a spreadsheet's day numbers, format them as dates."
                : "";
            throw Say.BadInput(
                $"There is a gap in the periods of {source}, between {periods[t - 1].Label} and {periods[t].Label}: periods must be evenly spaced. Add a row with an empty response for each absent period, or number the periods 1, 2, 3.{hint}"
            );
        }
    }

    private TimeAxis(IReadOnlyList<Period> periods, Func<Period, double> scale)
    {
        (first, position) = (periods[0], scale);
        step = periods.Count == 1 ? 1 : periods.Zip(periods.Skip(1), (a, b) => position(b) - position(a)).Min();
    }

    public static bool IsEven(IReadOnlyList<Period> periods) =>
        periods.All(period => period.Kind == periods[0].Kind) && new TimeAxis(periods, Scale(periods)).FirstGap(periods) is null;

    /// <summary>The number of steps from the first period, or null for a period off the axis.</summary>
    public int? IndexOf(Period period)
    {
        var steps = period.Kind == first.Kind ? (position(period) - position(first)) / step : double.NaN;
        return Math.Abs(steps - Math.Round(steps)) < Tolerance && Math.Abs(steps) < int.MaxValue ? (int)Math.Round(steps) : null;
    }

    /// <summary>
    /// Numbers that are all of the form YYYYMM or YYYYMMDD count by the calendar. That holds within one year too,
    /// where they are evenly spaced as numbers, or else 200201 would be forecast as 89 steps after 200112.
    /// </summary>
    private static Func<Period, double> Scale(IReadOnlyList<Period> periods) =>
        periods[0] switch
        {
            { Kind: PeriodKind.Date } => DateScale(periods, period => DateOnly.FromDayNumber((int)period.Position)),
            { Kind: PeriodKind.Number, Position: >= 100_000 } => CompactScale(periods, period =>
                CompactDate((period.Position * 100) + 1, period.Position)
            )
                ?? CompactScale(periods, period => CompactDate(period.Position, period.Position))
                ?? (period => period.Position),
            _ => period => period.Position,
        };

    private static Func<Period, double>? CompactScale(IReadOnlyList<Period> periods, Func<Period, DateOnly?> date) =>
        periods.All(period => date(period) is not null) ? DateScale(periods, date) : null;

    private static DateOnly? CompactDate(double digits, double written) =>
        double.IsInteger(written) && digits is >= 1500_00_00 and < 2500_00_00
            ? DateText.Date((int)digits / 10_000, (int)digits / 100 % 100, (int)digits % 100)
            : null;

    /// <summary>Dates on one day of the month, or all at a month's end, count in months; other dates in days.</summary>
    private static Func<Period, double> DateScale(IReadOnlyList<Period> periods, Func<Period, DateOnly?> dateOf)
    {
        static bool EndsMonth(DateOnly date) => date.Day == DateTime.DaysInMonth(date.Year, date.Month);
        var day = dateOf(periods[0])!.Value.Day;
        Func<DateOnly, bool>[] rules = [EndsMonth, date => date.Day == day];
        var holding = Array.FindAll(rules, rule => periods.All(period => rule(dateOf(period)!.Value)));
        return period =>
            dateOf(period) is not { } date ? double.NaN
            : holding.Length == 0 ? date.DayNumber
            : holding.Any(rule => rule(date)) ? (date.Year * 12) + date.Month
            : double.NaN;
    }

    private int? FirstGap(IReadOnlyList<Period> periods)
    {
        for (var t = 1; t < periods.Count; t++)
        {
            if (IndexOf(periods[t]) != t)
            {
                return t;
            }
        }

        return null;
    }
}
