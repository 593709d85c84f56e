namespace SpatialDsl.Data;

/// <summary>The calendars of weeks, and of codes that join a year to a part of it: 20014, 2001.4, 2001-4, 200152 and 2001365.</summary>
internal static class PartsOfYears
{
    private const int LastYear = 9998;

    // Each code: the number that makes it whole, and what its year is multiplied by.
    private static readonly (int Shift, int Room)[] Codes = [(1, 10), (1, 100), (1, 1000), (10, 10), (100, 100), (1000, 1000)];

    private delegate (int Year, int Part)? Splitter(Period period);

    public static Calendar? CalendarOf(IReadOnlyList<Period> periods) =>
        periods[0].Kind switch
        {
            PeriodKind.Week => Weeks(periods, Split(PeriodKind.Week), (year, week) => Say.Text($"{year:0000}-W{week:00}"), null),
            PeriodKind.Number => Codes
                .Select(code => OfNumbers(periods, code.Shift, code.Room))
                .FirstOrDefault(found => found is not null),

            // Months that are only ever January to April are seldom written without their zero.
            PeriodKind.Month when periods.All(period => period.Label is { Length: 6 } label && !label.Any(char.IsLetter)) =>
                Coded(periods, Split(PeriodKind.Month), (year, part) => Say.Text($"{year}-{part}"), [2, 4], needsNewYear: true),
            _ => null,
        };

    private static Splitter Split(PeriodKind kind) => period => period.Kind == kind ? period.YearAndPart : null;

    private static Calendar? OfNumbers(IReadOnlyList<Period> periods, int shift, int room)
    {
        (int Year, int Part)? Divide(Period period) =>
            period.Kind == PeriodKind.Number
            && period.Position * shift is var whole
            && Math.Abs(whole - Math.Round(whole)) < 1e-6
            && whole >= 1500.0 * room
            && whole < (LastYear + 1.0) * room
                ? Math.DivRem((int)Math.Round(whole), room)
                : null;
        string Write(int year, int part) => Say.Text($"{(decimal)((year * room) + part) / shift}");
        int[] lengths =
            room == 10 ? [2, 4]
            : room == 100 ? [12, 52, 53]
            : [365, 366];
        return Divide(periods[0]) is null || Divide(periods[^1]) is null or { Year: >= 2500 }
            ? null
            : Coded(periods, Divide, Write, lengths, needsNewYear: false);
    }

    /// <summary>A code holds if its parts count up by one, and reach the end of a year that has one of some lengths.</summary>
    private static Calendar? Coded(
        IReadOnlyList<Period> periods,
        Splitter split,
        Func<int, int, string> write,
        int[] lengths,
        bool needsNewYear
    )
    {
        var parts = periods.Select(period => split(period) ?? default).ToList();
        var (pairs, most) = (parts.Zip(parts.Skip(1)).ToList(), parts.Max(each => each.Part));
        var startsAgain = pairs.Exists(pair => pair.Second.Year == pair.First.Year + 1 && pair.Second.Part < pair.First.Part);
        if (
            parts.Exists(each => each.Part < 1)
            || !lengths.Contains(most)
            || !pairs.Exists(pair => pair.Second == (pair.First.Year, pair.First.Part + 1))
            || !(startsAgain || (!needsNewYear && parts.Count >= 4 && parts[0].Year == parts[^1].Year))
        )
        {
            return null;
        }

        return most switch
        {
            <= 12 => Counting(
                split,
                write,
                year => most * year,
                most,
                most == 2 ? "half-years"
                    : most == 4 ? "quarters"
                    : "months"
            ),
            <= 53 => Weeks(periods, split, write, "weeks"),
            _ => Counting(split, write, year => new DateOnly(year, 1, 1).DayNumber, 7, "days of the year") is var days
            && periods.All(period => days.PlaceOf(period) >= 0)
                ? days with { DayAt = place => place }
                : null,
        };
    }

    /// <summary>
    /// ISO's weeks begin on Monday and those of American health data on Sunday, so they give a 53rd week to different years. Stata
    /// gives it to none. The first of these that leaves the fewest holes is taken.
    /// </summary>
    private static Calendar Weeks(IReadOnlyList<Period> periods, Splitter split, Func<int, int, string> write, string? meaning)
    {
        // Week 1 is the one with 4 January in it, and day 0 is a Monday.
        static Func<int, int> From(int daysBeforeMonday) => year => (new DateOnly(year, 1, 4).DayNumber + daysBeforeMonday) / 7;
        var longYears = periods
            .Select(period => split(period)!.Value)
            .Where(each => each.Part == 53)
            .Select(each => each.Year)
            .ToList();
        var iso = Counting(split, write, From(0), 52, meaning) with { WeekAt = Calendar.IsoWeekAt };
        var sundays = Counting(split, write, From(1), 52, "weeks from Sunday, with a week 53 in other years than ISO's") with
        {
            WeekAt = place => SeasonCalendar.WeekAround((7 * place) + 2),
        };
        var asShown = Counting(
            split,
            write,
            year => (52 * year) + longYears.Count(each => each < year),
            52,
            "weeks, with a week 53 only in the years that show one"
        ) with
        {
            WeekAt = place => WeekAsShown(place, longYears),
        };
        Calendar[] ways =
            periods.All(period => period.Label is [_, _, _, _, 'w', ..]) && longYears.Count == 0
                ? [asShown with { Assumption = null }]
                : [iso, sundays, asShown];
        return ways.Where(way => periods.All(period => way.PlaceOf(period) >= 0))
                .MinBy(way => way.PlaceOf(periods[^1]) - way.PlaceOf(periods[0]))
            ?? throw Say.BadInput(
                $"The weeks {periods[0].Label} to {periods[^1].Label} lie outside the calendar. Check their years."
            );
    }

    /// <summary>The week of the year, from 0, where only some ascending years have 53.</summary>
    private static int WeekAsShown(long place, List<int> longYears)
    {
        var passed = 0;
        for (; passed < longYears.Count && place >= (52 * (longYears[passed] + 1)) + passed; passed++)
        {
            if (place == (52 * (longYears[passed] + 1)) + passed)
            {
                return 52;
            }
        }

        return (int)((place - passed) % 52);
    }

    /// <summary><paramref name="before"/> counts the parts of all the years before one.</summary>
    private static Calendar Counting(
        Splitter split,
        Func<int, int, string> write,
        Func<int, int> before,
        int cycle,
        string? meaning
    )
    {
        double PlaceOf(Period period) =>
            split(period) is var (year, part)
            && year is >= 1 and <= LastYear
            && part >= 1
            && part <= before(year + 1) - before(year)
                ? before(year) + part - 1
                : double.NaN;
        string LabelAt(int place)
        {
            var (year, later) = (1, LastYear + 1);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(place, before(later));
            while (later - year > 1)
            {
                var middle = (year + later) / 2;
                (year, later) = before(middle) <= place ? (middle, later) : (year, middle);
            }

            return write(year, place - before(year) + 1);
        }

        return new(PlaceOf, LabelAt, cycle, meaning);
    }
}
