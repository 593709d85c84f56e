namespace SpatialDsl.Data;

/// <summary>A likely meaning of periods that were read as something else.</summary>
/// <param name="Meaning">What they look like, such as "quarters".</param>
/// <param name="Mend">How to write them, as a sentence.</param>
internal sealed record PeriodCode(string Meaning, string Mend)
{
    /// <summary>Whether it is beyond doubt, as for 20014 and 20021. A weekend without rows may be a true gap.</summary>
    public bool IsCertain { get; init; }

    /// <summary>Whether nothing speaks for it but that the periods have too many holes to be gaps.</summary>
    public bool IsGuess { get; init; }

    /// <summary>Whether sorting them as numbers upsets their order, as for 12.2001 and 01.2002.</summary>
    public bool IsOutOfOrder { get; init; }

    public string Advice => $"They look like {Meaning}. {Mend}";
}

/// <summary>Tells the holes that a code leaves, as between the quarters 20014 and 20021, from periods that are truly absent.</summary>
internal static class PeriodCodes
{
    private const string NumberThem = "Number them 1, 2, 3 in time order.";
    private const int MostWeeks = 53;

    /// <summary>For uneven periods whose holes follow the calendar.</summary>
    public static PeriodCode? Recognise(IReadOnlyList<Period> periods, PeriodUnits scale, double step) =>
        Readings(periods, scale).Select(reading => PartsOfYears(periods, reading)).FirstOrDefault(code => code is not null)
        ?? (step == 1 ? WorkingTimes(periods, scale) : null);

    /// <summary>For periods with no step, or with more holes than data, where any likely cause is a help.</summary>
    public static PeriodCode? Guess(IReadOnlyList<Period> periods, PeriodUnits scale)
    {
        if (periods[0].HasClock)
        {
            return new(
                "times of events, or working hours",
                "Round each time to its period, such as the hour, or if each follows the one before, number them 1, 2, 3."
            );
        }

        if (!scale.CountsDays)
        {
            return periods.All(period => period is { Kind: PeriodKind.Number, Position: > 10_000 and < 60_000 })
                ? new("a spreadsheet's day numbers", "Format them as dates.")
                : null;
        }

        var dates = periods.Select(period => scale.DateOf(period)!.Value).ToList();
        var jumps = dates.Zip(dates.Skip(1), (a, b) => b.DayNumber - a.DayNumber).Order().ToList();
        return jumps[jumps.Count / 2] switch
        {
            >= 25 when dates.DistinctBy(date => (date.Year, date.Month)).Count() == dates.Count => new(
                "months whose day moves, such as the last business day",
                Say.Text($"Write each as its month, like {dates[0]:yyyy-MM}.")
            ),
            7 when jumps[0] > 1 => new(
                "weeks whose day moves",
                "Give each the date of the same day of its week, or number them 1, 2, 3."
            ),
            _ when dates.TrueForAll(date => date is { Month: 1, Day: <= 12 }) && dates[0].Year < dates[^1].Year => new(
                "months whose day and month have changed places",
                "Write each as its month, like 2001-07, or change --date-order."
            ),
            _ => null,
        };
    }

    /// <summary>The ways in which the labels may hold a year and a part of it.</summary>
    private static IEnumerable<Reading> Readings(IReadOnlyList<Period> periods, PeriodUnits scale)
    {
        Reading Each(Func<double, (double Year, double Part)> split, int mostParts, bool isCertain) =>
            new([.. periods.Select(period => split(period.Position))], mostParts, isCertain);
        static (double, double) Divide(double number, double by) => (Math.Floor(number / by), number % by);
        bool All(Func<double, bool> holds) => periods.All(period => holds(period.Position));

        // Months that stop by June in every year may be quarters or half-years, unless they are named as months.
        if (periods[0].Kind == PeriodKind.Month && !periods.Any(period => period.Label!.Any(char.IsLetter)))
        {
            yield return Each(months => (Math.Floor(months / 12), (months % 12) + 1), 6, isCertain: false);
        }

        if (periods[0].Kind != PeriodKind.Number)
        {
            yield break;
        }

        if (All(number => double.IsInteger(number) && number is >= 10_000 and < 10_000_000))
        {
            var reading = Each(
                number => Divide(number, number < 100_000 ? 10 : number < 1_000_000 ? 100 : 1000),
                scale.HasDates || All(number => number < 100_000) ? 6 : 366,
                isCertain: !scale.HasDates
            );
            if (Array.TrueForAll(reading.Parts, each => each.Year is >= 1500 and < 2500))
            {
                yield return reading;
            }
        }

        // 2001.3, 2001.07 and 2001.365.
        var decimals = Array.Find(
            [1, 10, 100, 1000],
            by => All(number => Math.Abs((number * by) - Math.Round(number * by)) < 1e-6)
        );
        if (decimals > 1)
        {
            yield return Each(number => Divide(Math.Round(number * decimals), decimals), MostParts(decimals), isCertain: true);
        }

        // 07.2001, 072001 and 31072001.
        var shift = decimals == 1 ? 1 : 10_000;
        var yearLast = Each(
            number => (Math.Round(number * shift) % 10_000, Math.Floor(number * shift / 10_000)),
            3112,
            isCertain: true
        );
        if (!scale.HasDates && Array.TrueForAll(yearLast.Parts, each => each is { Year: >= 1900 and < 2100, Part: >= 1 }))
        {
            yield return yearLast;
        }

        // 993 and 9907. Four digits that can be years are years.
        if (decimals == 1 && All(number => number is >= 10 and < 10_000) && !All(IsYear))
        {
            yield return Each(number => Divide(number, 10), 4, isCertain: false);
            yield return Each(number => Divide(number, 100), MostWeeks, isCertain: false);
        }
    }

    private static int MostParts(int decimals) => decimals == 10 ? 6 : decimals == 100 ? MostWeeks : 366;

    private static bool IsYear(double number) => number is >= 1500 and < 2500;

    /// <summary>A reading holds if its parts count up by one within a year, and start again in the next.</summary>
    private static PeriodCode? PartsOfYears(IReadOnlyList<Period> periods, Reading reading)
    {
        var sorted = reading.Parts.Order().ToList();
        var (pairs, most) = (sorted.Zip(sorted.Skip(1)).ToList(), sorted.Max(each => each.Part));
        if (
            most > reading.MostParts
            || (most <= 12 && sorted.Exists(each => each.Part < 1))
            || !pairs.Exists(pair => pair.Second == (pair.First.Year, pair.First.Part + 1))
            || !pairs.Exists(pair => pair.Second.Year == pair.First.Year + 1 && pair.Second.Part < pair.First.Part)
        )
        {
            return null;
        }

        var (year, part) = reading.Parts[^1];
        string Write(FormattableString proper) => $"Write {periods[^1].Label} as {Say.Text(proper)}, and the others alike.";
        year = IsYear(year) ? year : 2000 + (year % 100);
        PeriodCode code = most switch
        {
            2 => new("half-years", Write($"{year}H{part}")),
            4 => new("quarters", Write($"{year}Q{part}")),
            <= 6 => new(Say.Text($"years in {most} parts"), NumberThem),
            <= 12 => new("months", Write($"{year}-{part:00}")),
            <= 36 => new(Say.Text($"years in {most} parts"), NumberThem),
            <= MostWeeks => new("weeks", Write($"{year}-W{part:00}")),
            _ => new("days", "Write each as a date, like 2001-07-31."),
        };
        return code with
        {
            Mend = most <= 6 && !reading.IsCertain ? $"{code.Mend}{IfMonths(periods[0], year)}" : code.Mend,
            IsCertain = reading.IsCertain,
            IsOutOfOrder = !sorted.SequenceEqual(reading.Parts),
        };
    }

    private static string IfMonths(Period period, double year) =>
        period.Kind == PeriodKind.Month || period.Position >= 100_000
            ? Say.Text($" If they are months, name them, like Jan {year}.")
            : "";

    /// <summary>Holes on the same days of every week, or at the same hours of every day.</summary>
    private static PeriodCode? WorkingTimes(IReadOnlyList<Period> periods, PeriodUnits scale)
    {
        var isCounter =
            periods[0].Kind == PeriodKind.Number && !scale.HasDates && !periods.All(period => IsYear(period.Position));
        var (first, span) = (scale.PlaceOf(periods[0]), scale.PlaceOf(periods[^1]) - scale.PlaceOf(periods[0]));

        // Each place in the cycle that never has a period, with the number of times that it comes round.
        List<(int Place, double Times)> Unused(int cycle) =>
            [
                .. Enumerable
                    .Range(0, cycle)
                    .Except(periods.Select(period => (int)((scale.PlaceOf(period) - first) % cycle)))
                    .Where(place => place < span)
                    .Select(place => (place, Math.Ceiling((span - place) / cycle))),
            ];
        bool Recur(int cycle, int leastHoles) =>
            Unused(cycle) is var unused && unused.Exists(each => each.Times > 1) && unused.Sum(each => each.Times) >= leastHoles;
        bool IsWeekend(int place) =>
            scale.DateOf(periods[0])!.Value.AddDays(place).DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;

        // Periods that are never one step apart are no series of days or hours.
        var isDaily =
            (scale.CountsDays || isCounter)
            && periods.Zip(periods.Skip(1)).Any(pair => scale.PlaceOf(pair.Second) - scale.PlaceOf(pair.First) == 1);
        return !isDaily ? null
            : Recur(7, isCounter ? 3 : 2) || (scale.CountsDays && Unused(7).Count(each => IsWeekend(each.Place)) == 2)
                ? new("business days", NumberThem)
            : isCounter && Recur(24, 6) && periods.Count > 8 ? new("working hours", NumberThem)
            : null;
    }

    /// <summary>Each period as a year and a part, and how many parts a year may have if they are written so.</summary>
    private sealed record Reading((double Year, double Part)[] Parts, int MostParts, bool IsCertain);
}
