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
    {
        first = periods[0];
        position = first.Kind == PeriodKind.Date ? DateScale(periods) : period => period.Position;
        step = periods.Count == 1 ? 1 : periods.Zip(periods.Skip(1), (a, b) => position(b) - position(a)).Min();
        for (var t = 1; t < periods.Count; t++)
        {
            if (IndexOf(periods[t]) != t)
            {
                throw Say.BadInput(
                    $"There is a gap in the periods of {source}, between {periods[t - 1].Label} and {periods[t].Label}: periods must be evenly spaced. Add a row with an empty response for each absent period, or number the periods 1, 2, 3.");
            }
        }
    }

    /// <summary>The number of steps from the first period, or null for a period off the axis.</summary>
    public int? IndexOf(Period period)
    {
        var steps = period.Kind == first.Kind ? (position(period) - position(first)) / step : double.NaN;
        return Math.Abs(steps - Math.Round(steps)) < Tolerance && Math.Abs(steps) < int.MaxValue ? (int)Math.Round(steps) : null;
    }

    /// <summary>Dates on one day of the month, or all at a month's end, count in months; other dates in days.</summary>
    private static Func<Period, double> DateScale(IReadOnlyList<Period> periods)
    {
        static DateOnly Date(Period period) => DateOnly.FromDayNumber((int)period.Position);
        static bool EndsMonth(DateOnly date) => date.Day == DateTime.DaysInMonth(date.Year, date.Month);
        var day = Date(periods[0]).Day;
        Func<DateOnly, bool>[] rules = [EndsMonth, date => date.Day == day];
        var holding = Array.FindAll(rules, rule => periods.All(period => rule(Date(period))));
        return holding.Length == 0
            ? period => period.Position
            : period => Date(period) is var date && holding.Any(rule => rule(date)) ? (date.Year * 12) + date.Month : double.NaN;
    }
}
