using System.Globalization;

namespace SpatialDsl.Data;

/// <summary>
/// The times of day in a column of dates. If they differ, the periods are <see cref="Timestamps"/>. If all carry one, it is
/// dropped. In UTC that one may move by an hour with the clocks, and one after noon is midnight of the next day where it was
/// written, as Parquet keeps no zone.
/// </summary>
internal sealed class TimesOfDay
{
    private const int Hour = ClockText.Hour, Day = ClockText.Day;
    private const string TakenAsMidnight = "is taken as midnight of";
    private readonly string[] labels;
    private readonly ClockText?[] clocks;
    private readonly bool[] isNextDay;

    // Programs write midnight as a bare date. Among times in UTC, it is in UTC too.
    private readonly int? bareOffset;

    private TimesOfDay(string[] labels, ClockText?[] clocks, Period? like)
    {
        (this.labels, this.clocks) = (labels, clocks);
        var seconds = Array.ConvertAll(clocks, clock => clock?.Second ?? 0);
        var isUtc = Array.ConvertAll(clocks, clock => clock is { IsUtc: true });
        var slack = seconds.Index().All(each => each.Item == 0 || isUtc[each.Index]) ? Hour : 0;
        Dates = [.. clocks.Select((clock, i) => clock?.Date ?? labels[i])];
        isNextDay = [.. seconds.Select((second, i) => isUtc[i] && second > Day / 2 && second % (Hour / 4) == 0)];
        var seen = new HashSet<(string, bool)>();
        bool Differs(int i) =>
            Math.Abs(seconds[i] - seconds[0]) is var apart
            && (Math.Min(apart, Day - apart) > slack || (!seen.Add((Dates[i], isNextDay[i])) && apart > 0));
        AreKept = like is { HasClock: true } || Enumerable.Range(0, labels.Length).Any(Differs);
        var offsets = clocks.OfType<ClockText>().Select(clock => clock.Offset).ToList();
        var isInUtc = offsets.Count > 0
            ? offsets.TrueForAll(offset => offset == 0)
            : like is { Kind: PeriodKind.Instant, Offset: 0 };
        bareOffset = isInUtc ? 0 : null;
    }

    /// <summary>The labels without their times.</summary>
    public string[] Dates { get; }

    /// <summary>Whether the periods are timestamps.</summary>
    public bool AreKept { get; }

    /// <summary>Null if no label has a time of day, and the column does not go on from a timestamp.</summary>
    public static TimesOfDay? Split(string[] labels, Period? like) =>
        Array.ConvertAll(labels, ClockText.Of) is var clocks
        && (like is { HasClock: true } || Array.Exists(clocks, clock => clock is { Second: > 0 }))
            ? new(labels, clocks, like)
            : null;

    /// <summary>Whether a table's warning is <see cref="Warning"/>.</summary>
    public static bool Gave(string warning) => warning.Contains(TakenAsMidnight, StringComparison.Ordinal);

    /// <summary>Puts times that are kept back on the periods that <see cref="Dates"/> were read as.</summary>
    public Period?[] Join(Period?[] dates) =>
        AreKept ? [.. dates.Select((date, i) => Timestamps.Join(labels[i], date, clocks[i], bareOffset))] : dates;

    /// <summary>Takes the dates whose times were dropped.</summary>
    public Period[] Apply(Period[] periods) => [.. periods.Select((period, i) => isNextDay[i] ? NextDay(period) : period)];

    public string? Warning(Period[] periods, Func<int, string> where) =>
        Array.IndexOf(isNextDay, true) is >= 0 and var first
            ? $"{where(first)} {TakenAsMidnight} {NextDay(periods[first]).Label} in the zone where it was written, and the other periods alike."
            : null;

    private static Period NextDay(Period period) =>
        period.Kind == PeriodKind.Date && period.Position < DateOnly.MaxValue.DayNumber
            ? new(
                DateOnly.FromDayNumber((int)period.Position + 1).ToString("O", CultureInfo.InvariantCulture),
                period.Kind,
                period.Position + 1
            )
            : period;
}
