namespace SpatialDsl.Data;

/// <summary>The calendars of dates that avoid days off: business days, and months or weeks whose day moves.</summary>
internal static class WorkingDays
{
    private const int DaysToShowAHabit = 21;

    // How far a month's date may lie from where its rule puts it.
    private const int MostDrift = 10;

    public static Calendar? CalendarOf(IReadOnlyList<Period> periods, PeriodUnits scale)
    {
        var dates = periods.Select(period => scale.DateOf(period)!.Value).ToList();
        var jumps = dates.Zip(dates.Skip(1), (a, b) => b.DayNumber - a.DayNumber).Order().ToList();
        Calendar Counting(Func<DateOnly, int?> placeOf, Func<int, DateOnly> dateAt, int cycle, string meaning) =>
            new(
                period =>
                    period.Kind == periods[0].Kind && scale.DateOf(period) is { } date && placeOf(date) is { } place
                        ? place
                        : double.NaN,
                place => scale.Write(dateAt(place)),
                cycle,
                meaning
            );

        if (jumps is [1, ..] && OpenDays(dates) is { Count: < 7 } open)
        {
            var closed = Enumerable.Range(0, 7).Except(open).Select(day => $"{DateOnly.FromDayNumber(day).DayOfWeek}s");
            long DayAt(long place) => (place / open.Count * 7) + open[(int)(place % open.Count)];
            var days = Counting(
                date => open.IndexOf(date.DayNumber % 7) is >= 0 and var day ? (date.DayNumber / 7 * open.Count) + day : null,
                place => DateOnly.FromDayNumber((int)DayAt(place)),
                open.Count,
                $"business days, in which {Say.List(closed)} do not count"
            );
            return days with { DayAt = DayAt };
        }

        if (jumps.Count == 0 || jumps.TrueForAll(jump => jump % jumps[0] == 0))
        {
            return null;
        }

        if (
            jumps[0] > 20
            && dates.DistinctBy(MonthOf).Count() == dates.Count
            && MonthlyRule(dates) is var rule
            && dates.TrueForAll(date => IsNear(date, rule))
        )
        {
            return Counting(date => IsNear(date, rule) ? MonthOf(date) : null, rule, 12, "months whose day moves");
        }

        // A week is the seven days around the usual one.
        var usual = dates.CountBy(date => date.DayNumber % 7).MaxBy(day => day.Value);
        int WeekOf(DateOnly date) => (date.DayNumber - usual.Key + 3) / 7;
        var weeks = Counting(
            date => WeekOf(date),
            week => DateOnly.FromDayNumber((7 * week) + usual.Key),
            52,
            "weeks whose day moves"
        );
        return jumps[jumps.Count / 2] == 7 && 2 * usual.Value > dates.Count && dates.DistinctBy(WeekOf).Count() == dates.Count
            ? weeks with { WeekAt = Calendar.IsoWeekAt }
            : null;
    }

    /// <summary>The days of the week that count, from 0 for Monday. One missed weekend is enough, and other days must be missed again.</summary>
    private static List<int> OpenDays(List<DateOnly> dates)
    {
        var (first, span) = (dates[0].DayNumber, dates[^1].DayNumber - dates[0].DayNumber);
        int TimesPassed(int day) => (span + 6 - ((day - (first % 7) + 7) % 7)) / 7;
        var unused = Enumerable.Range(0, 7).Except(dates.Select(date => date.DayNumber % 7)).ToList();
        var isHabit =
            (unused.Count <= 2 || (unused.Count <= 4 && span >= DaysToShowAHabit))
            && unused.TrueForAll(day => TimesPassed(day) > 1);
        List<int> closed =
            isHabit ? unused
            : unused is [.., 5, 6] && TimesPassed(6) > 0 ? [5, 6]
            : [];
        return [.. Enumerable.Range(0, 7).Except(closed)];
    }

    private static int MonthOf(DateOnly date) => (12 * date.Year) + date.Month - 1;

    private static bool IsNear(DateOnly date, Func<int, DateOnly> rule) =>
        Math.Abs(rule(MonthOf(date)).DayNumber - date.DayNumber) <= MostDrift;

    /// <summary>The rule for a month's date that gives the most of these dates.</summary>
    private static Func<int, DateOnly> MonthlyRule(List<DateOnly> dates)
    {
        static IEnumerable<DateOnly> Days(int month) =>
            Enumerable
                .Range(1, DateTime.DaysInMonth(month / 12, (month % 12) + 1))
                .Select(day => new DateOnly(month / 12, (month % 12) + 1, day));
        static IEnumerable<DateOnly> Weekdays(int month) => Days(month).Where(date => date.DayNumber % 7 < 5);
        IEnumerable<DateOnly> Namesakes(int month) => Days(month).Where(date => date.DayOfWeek == dates[^1].DayOfWeek);
        var usual = dates.CountBy(date => date.Day).MaxBy(day => day.Value).Key;
        Func<int, DateOnly>[] rules =
        [
            month => Weekdays(month).Last(),
            month => Weekdays(month).First(),
            month => Namesakes(month).Last(),
            month => Namesakes(month).Take((dates[^1].Day + 6) / 7).Last(),
            month => Weekdays(month).FirstOrDefault(date => date.Day >= usual, Weekdays(month).Last()),
            month => Weekdays(month).LastOrDefault(date => date.Day <= usual, Weekdays(month).First()),
            month => Days(month).Take(usual).Last(),
        ];
        return rules.MaxBy(rule => dates.Count(date => rule(MonthOf(date)) == date))!;
    }
}
