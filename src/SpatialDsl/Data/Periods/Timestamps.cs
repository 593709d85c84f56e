using System.Globalization;

namespace SpatialDsl.Data;

/// <summary>Periods that are a date and a time of day. They count in seconds, in UTC if they have an offset from it.</summary>
internal static class Timestamps
{
    private const int Hour = ClockText.Hour, Day = ClockText.Day;
    private const int LargestOffset = 14 * Hour;

    // How far the sums of a spreadsheet may leave a time from its whole second.
    private const double Rounding = 0.05;

    // Days whose time moves a little are further apart than this.
    private const int LongestPartOfDay = 20 * Hour;

    /// <summary>Reads a label alone. Unlike <see cref="Period.Parse"/>, it takes midnight as a time too.</summary>
    public static Period? Read(string label) =>
        ClockText.Of(label) is { } clock && DateText.Plain(clock.Date) is { } date
            ? Join(label, new(clock.Date, PeriodKind.Date, date.DayNumber), clock, null)
            : null;

    /// <summary>Null unless they are a date and a whole second. A label that could not be read alone takes ISO's form.</summary>
    public static Period? Join(string label, Period? date, ClockText? clock, int? bareOffset)
    {
        var (fraction, offset) = (clock?.Fraction ?? 0, clock is null ? bareOffset : clock.Offset);
        var day = date is { Kind: PeriodKind.Number, Position: var number } ? PeriodUnits.CompactDate(number, 8)?.DayNumber
            : date is { Kind: PeriodKind.Date, Position: var position } ? position
            : (double?)null;
        if (
            !(day > 0 && day < DateOnly.MaxValue.DayNumber)
            || Math.Abs(offset ?? 0) > LargestOffset
            || Math.Abs(fraction - Math.Round(fraction)) > Rounding
        )
        {
            return null;
        }

        var local = (day.Value * Day) + (clock?.Second ?? 0) + Math.Round(fraction);
        var period = At(offset is null ? PeriodKind.Time : PeriodKind.Instant, local - (offset ?? 0), offset ?? 0);
        var isPlain = clock is { Second: < Day, Fraction: 0 } && date is { Kind: PeriodKind.Date } own && own.Label == clock.Date;
        return isPlain ? period with { Label = label } : period;
    }

    /// <summary>With a label in ISO's form.</summary>
    public static Period At(PeriodKind kind, double position, int offset)
    {
        var period = new Period(null, kind, position) { Offset = offset };
        var zone = kind == PeriodKind.Time ? ""
            : offset == 0 ? "Z"
            : ClockText.WriteOffset(offset);
        return period with { Label = period.Clock.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture) + zone };
    }

    /// <summary>Gives a column one clock, and spells the labels that had to be rewritten as the others are.</summary>
    public static (Period[] Periods, string? Warning) Settle(Period[] periods, string[] written, Func<int, string> where)
    {
        if (OtherZone(periods) is var (first, other))
        {
            return (
                Array.ConvertAll(periods, period => At(period.Kind, period.Position, 0)),
                $"{where(other)} is in another time zone than '{written[first]}'. So all the periods are shown in UTC, and seasons follow its clock."
            );
        }

        List<Period> plain = [.. periods.Where((period, i) => period.Label == written[i]).OrderBy(period => period.Position)];
        if (plain.Count == 0 || plain.Count == periods.Length)
        {
            return (periods, null);
        }

        var spelling = new PeriodSpelling(plain);
        return ([.. periods.Select((period, i) => period.Label == written[i] ? period : spelling.Respell(period))], null);
    }

    /// <summary>
    /// Whether some unit has rows within a day of each other, or one even step apart. If none has, they are days whose time
    /// varies. The periods are in time order.
    /// </summary>
    public static bool AreSteps(Period[] periods, int[] periodOfRow, int[] unitOfRow)
    {
        var isEven = periods.Length > 2 && TimeAxis.AtFaceValue(periods, source: "").IsEven;
        var cells = unitOfRow.Zip(periodOfRow, (unit, t) => (Unit: unit, T: t)).ToArray();
        bool HasNeighbours() =>
            cells
                .Zip(cells.Skip(1), (a, b) => (IsOneUnit: a.Unit == b.Unit, From: a.T, To: b.T))
                .Any(pair =>
                    pair.IsOneUnit
                    && (
                        Math.Abs(periods[pair.To].Position - periods[pair.From].Position) <= LongestPartOfDay
                        || (isEven && pair.To == pair.From + 1)
                    )
                );
        if (HasNeighbours())
        {
            return true;
        }

        Array.Sort(cells);
        return HasNeighbours();
    }

    /// <summary>What summer time cannot explain: one moment with two offsets, or offsets over an hour apart.</summary>
    private static (int First, int Other)? OtherZone(Period[] periods)
    {
        var (seen, least, most) = (new Dictionary<double, int>(), 0, 0);
        foreach (var (i, period) in periods.Index())
        {
            (least, most) = (period.Offset < periods[least].Offset ? i : least, period.Offset > periods[most].Offset ? i : most);
            if (periods[most].Offset - periods[least].Offset > Hour)
            {
                return (Math.Min(least, most), i);
            }

            if (!seen.TryAdd(period.Position, i) && periods[seen[period.Position]].Offset != period.Offset)
            {
                return (seen[period.Position], i);
            }
        }

        return null;
    }
}
