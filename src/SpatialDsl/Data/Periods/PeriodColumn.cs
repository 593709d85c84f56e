using System.Globalization;

namespace SpatialDsl.Data;

/// <summary>The period of each label in a time column.</summary>
/// <param name="Periods">One for each label.</param>
/// <param name="DayFirst">The order of day and month that was used, or null if it made no difference.</param>
/// <param name="Warning">What had to be assumed.</param>
internal sealed record ReadPeriods(Period[] Periods, bool? DayFirst, string? Warning);

/// <summary>
/// Reads the labels of a time column together, since only the whole column can show whether 01/02/2001 is in February.
/// Such dates are relabelled in ISO form, so that every label can be read again alone.
/// </summary>
internal static class PeriodColumn
{
    /// <summary>After a timestamp, <paramref name="like"/>, labels are timestamps even if all have one time of day.</summary>
    public static ReadPeriods Parse(string[] written, bool? dayFirst, Func<int, string> where, Period? like = null)
    {
        var (periods, labels, times) = (Array.ConvertAll(written, Period.Parse), written, (TimesOfDay?)null);
        if (like is { HasClock: true } || Array.Exists(periods, period => period is null or { HasClock: true }))
        {
            times = TimesOfDay.Split(written, like);
            labels = times?.Dates ?? written;
            periods = Array.ConvertAll(labels, Period.Parse);
            var (asDay, asMonth) = (Complete(periods, labels, dayFirst: true), Complete(periods, labels, dayFirst: false));
            (asDay, asMonth) = (times?.Join(asDay) ?? asDay, times?.Join(asMonth) ?? asMonth);
            dayFirst ??= Choose(asDay, asMonth, labels, where);
            periods = dayFirst == false ? asMonth : asDay;
        }

        // Among other decimals, 1.2000 is no month.
        if (
            Array.Exists(periods, period => period?.Kind == PeriodKind.Number)
            && Array.ConvertAll(labels, Period.AsNumber) is var numbers
            && Array.IndexOf(numbers, null) < 0
        )
        {
            periods = numbers;
        }

        if (Array.IndexOf(periods, null) is >= 0 and var unread)
        {
            var advice = times is { AreKept: true } && Period.Parse(labels[unread]) is { Kind: PeriodKind.Date }
                ? "Write a time in whole seconds, with an offset from UTC of at most 14 hours or none, like 2001-07-31 14:30:00."
                : Advice(labels[unread], dayFirst);
            throw Say.BadInput($"{where(unread)} is not a period. {advice}");
        }

        var read = Array.ConvertAll(periods, period => period!.Value);
        RequireOneKind(read, where);
        if (times is { AreKept: true })
        {
            var (settled, warning) = Timestamps.Settle(read, written, where);
            return new(settled, dayFirst, warning);
        }

        return new(times?.Apply(read) ?? ShortYears.Settle(read, where), dayFirst, times?.Warning(read, where));
    }

    private static void RequireOneKind(Period[] periods, Func<int, string> where)
    {
        if (Array.FindIndex(periods, period => period.Kind != periods[0].Kind) is >= 0 and var other)
        {
            throw periods[0].HasClock && periods[other].HasClock
                ? Say.BadInput(
                    $"{where(other)} has {(periods[other].Kind == PeriodKind.Time ? "no" : "an")} offset from UTC, unlike '{periods[0].Label}'. Give every time its offset, or none."
                )
                : Say.BadInput(
                    $"{where(other)} is another kind of period than '{periods[0].Label}'. Write all periods the same way, or keep one kind with --where."
                );
        }

        if (
            Array.FindIndex(periods, FiscalYears.IsNoMonth) is >= 0 and var fiscal
            && Array.FindIndex(periods, period => period.FiscalYear is null) is >= 0 and var month
        )
        {
            throw Say.BadInput($"{where(fiscal)} is no month, as '{periods[month].Label}' is. Write all periods the same way.");
        }

        // As numbers, January and October would be one period.
        if (
            Array.FindIndex(
                periods,
                period => period.Label is [_, _, _, _, '.', '1', '0'] label && periods.Any(each => each.Label == label[..^1])
            )
            is >= 0
                and var tenth
        )
        {
            throw Say.BadInput(
                $"{where(tenth)} is the same number as '{periods[tenth].Label![..^1]}'. If they are months, write them like 2001-10 and 2001-01."
            );
        }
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
            periods.All(period => period is { Kind: PeriodKind.Date } or { HasClock: true })
            && TimeAxis.AtFaceValue(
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
            : "Write it like 1988, 2001H2, 2001Q3, 2001-07, 2001-W30, 2001-07-31 or 2001-07-31 14:30, with four digits for the year. If the row is a note or a total, leave it out with --where.";
}
