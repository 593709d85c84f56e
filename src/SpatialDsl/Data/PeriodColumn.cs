using System.Globalization;

namespace SpatialDsl.Data;

/// <summary>
/// Reads the labels of a time column together, since only the whole column can show whether 01/02/2001 is in February.
/// Such dates are relabelled in ISO form, so that every label can be read again alone.
/// </summary>
internal static class PeriodColumn
{
    /// <summary>Also tells the order of day and month that was used, or null if it made no difference.</summary>
    public static (Period[] Periods, bool? DayFirst) Parse(string[] labels, bool? dayFirst, Func<int, string> where)
    {
        var periods = Array.ConvertAll(labels, Period.Parse);
        if (Array.IndexOf(periods, null) >= 0)
        {
            var (asDay, asMonth) = (Complete(periods, labels, dayFirst: true), Complete(periods, labels, dayFirst: false));
            dayFirst ??= Choose(asDay, asMonth, labels, where);
            periods = dayFirst == false ? asMonth : asDay;
        }

        for (var i = 0; i < labels.Length; i++)
        {
            if (periods[i] is not { } period)
            {
                throw Say.BadInput($"{where(i)} is not a period. {Advice(labels[i], dayFirst)}");
            }

            if (period.Kind != periods[0]!.Value.Kind)
            {
                throw Say.BadInput($"{where(i)} is another kind of period than '{labels[0]}'. Write all periods the same way.");
            }
        }

        return (Array.ConvertAll(periods, period => period!.Value), dayFirst);
    }

    private static Period?[] Complete(Period?[] known, string[] labels, bool dayFirst) =>
        [
            .. known.Select(
                (period, i) =>
                    period
                    ?? (
                        DateText.YearLast(labels[i]) is var (asDay, asMonth) && (dayFirst ? asDay : asMonth) is { } date
                            ? new Period(date.ToString("O", CultureInfo.InvariantCulture), PeriodKind.Date, date.DayNumber)
                            : null
                    )
            ),
        ];

    /// <summary>The reading that gives more dates; or, if both give all, the only one that spaces them evenly.</summary>
    private static bool? Choose(Period?[] asDay, Period?[] asMonth, string[] labels, Func<int, string> where)
    {
        var (dayFaults, monthFaults) = (asDay.Count(period => period is null), asMonth.Count(period => period is null));
        var differing = Enumerable.Range(0, labels.Length).FirstOrDefault(i => asDay[i] != asMonth[i], -1);
        if (differing < 0 || dayFaults + monthFaults > 0)
        {
            return differing < 0 ? null : dayFaults <= monthFaults;
        }

        static bool IsEven(Period?[] periods) =>
            periods.All(period => period!.Value.Kind == PeriodKind.Date)
            && new TimeAxis(
                [
                    .. periods
                        .Select(period => period!.Value)
                        .DistinctBy(period => period.Position)
                        .OrderBy(period => period.Position),
                ],
                source: ""
            ).IsEven;
        return IsEven(asDay) is var dayIsEven && dayIsEven != IsEven(asMonth)
            ? dayIsEven
            : throw Say.BadInput(
                $"{where(differing)} is ambiguous: it may be {asDay[differing]!.Value.Label} or {asMonth[differing]!.Value.Label}. Give --date-order dmy or --date-order mdy (TableOptions.DayFirst)."
            );
    }

    private static string Advice(string label, bool? dayFirst) =>
        dayFirst is { } first && DateText.YearLast(label) is var (asDay, asMonth) && (asDay ?? asMonth) is not null
            ? $"The column's dates are read with the {(first ? "day" : "month")} first. Write all the same way, or change --date-order."
            : "Write it like 1988, 2001Q3, 2001-07 or 2001-07-31, with four digits for the year and no time of day but midnight.";
}
