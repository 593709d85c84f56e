namespace SpatialDsl.Data;

/// <summary>Months such as Jan-01, as spreadsheets show them. The same labels can be days without a year.</summary>
internal static class ShortYears
{
    private const double LeastFill = 0.9;

    /// <summary>Puts the years in the centuries that keep them together, and refuses labels that may as well be days.</summary>
    public static Period[] Settle(Period[] periods, Func<int, string> where)
    {
        if (
            periods.Length == 1
            || periods[0].Kind != PeriodKind.Month
            || !Array.TrueForAll(periods, period => DateText.HasShortYear(period.Label!))
        )
        {
            return periods;
        }

        var years = periods.Select(period => period.YearAndPart.Year).Distinct().Order().ToList();
        var last = years.Zip([.. years.Skip(1), years[0] + 100]).Reverse().MaxBy(pair => pair.Second - pair.First).First;
        var settled = Array.ConvertAll(
            periods,
            period => period.YearAndPart.Year > last ? period with { Position = period.Position - 1200 } : period
        );
        var days = Array.ConvertAll(
            periods,
            period => DateText.Date(2000, period.YearAndPart.Part, period.YearAndPart.Year % 100)?.DayNumber
        );
        var asMonths = Fill(settled.Select(period => (int)period.Position), [12, 6, 3, 2]);
        return
            Array.IndexOf(days, null) >= 0
            || years.Count == 1
            || (asMonths >= LeastFill && asMonths > Fill(days.OfType<int>(), [7]))
            ? settled
            : throw Say.BadInput(
                $"{where(0)} may be a month or a day. Write it like 2001-07 or 2001-07-31, with four digits for the year."
            );
    }

    /// <summary>The share of their span that some places fill, at the first of some steps that they all lie on, or else at 1.</summary>
    private static double Fill(IEnumerable<int> places, int[] steps)
    {
        var sorted = places.Distinct().Order().ToList();
        var step = steps.FirstOrDefault(each => sorted.TrueForAll(place => (place - sorted[0]) % each == 0), 1);
        return sorted.Count / (((sorted[^1] - sorted[0]) / step) + 1.0);
    }
}
