namespace SpatialDsl.Data;

/// <summary>
/// The regular step of some periods, which tells which are absent between them, and how far ahead any later one lies. Periods
/// that have no such step, or only seem to because they are a code, have a <see cref="Fault"/>.
/// </summary>
internal sealed class TimeAxis
{
    private const double Tolerance = 1e-6;
    private const int LongestSeason = 366;
    private readonly IReadOnlyList<Period> periods;
    private readonly PeriodUnits scale;
    private readonly Calendar? calendar;
    private readonly string source;
    private readonly double origin, step;

    /// <summary>Takes the periods in time order.</summary>
    public TimeAxis(IReadOnlyList<Period> periods, string source)
        : this(periods, source, scale => Calendar.Of(periods, scale)) { }

    private TimeAxis(IReadOnlyList<Period> periods, string source, Func<PeriodUnits, Calendar?> calendarFor)
    {
        (this.periods, this.source, scale) = (periods, source, new(periods));
        calendar = calendarFor(scale);
        double[] places = [.. periods.Select(PlaceOf)],
            jumps = [.. places.Zip(places.Skip(1), (a, b) => b - a)];
        (origin, step) = (
            places[0],
            jumps.Length == 0 ? 1
            : Array.TrueForAll(jumps, double.IsInteger) ? Divisor(jumps)
            : jumps.Min()
        );
        int?[] steps = [.. periods.Select(IndexOf)];
        IsEven = steps.Index().All(each => each.Item == each.Index);
        if (IsEven)
        {
            Fault = periods is [{ HasClock: true } only] ? $"The one period of {source}, {only.Label}, shows no step." : null;
            return;
        }

        var absent = Array.IndexOf(steps, null) < 0 ? steps[^1] + 1 - steps.Length : null;
        var areGaps = absent <= steps.Length;
        Code = calendar is null ? PeriodCodes.Recognise(periods, scale, step) : null;
        if (Code is null && calendar is null && !areGaps && PeriodCodes.Guess(periods, scale) is { } guess)
        {
            Code = guess with { IsGuess = true };
        }

        if (Code is not null || !areGaps)
        {
            var t = Array.IndexOf(jumps, jumps.Max());
            var cause = absent is null
                ? "They have no regular step."
                : Say.Text(
                    $"At a regular step, the absent periods would outnumber them by {absent:N0} to {steps.Length:N0}."
                );
            Fault = Code is { IsOutOfOrder: true }
                ? $"The periods of {source} cannot be put in time order. {Code.Advice}"
                : $"The periods of {source} jump from {periods[t].Label} to {periods[t + 1].Label}. {Code?.Advice ?? $"{cause} If each follows the one before, number them 1, 2, 3."}";
        }
    }

    /// <summary>Whether each period is one step after the one before.</summary>
    public bool IsEven { get; }

    /// <summary>Why the distances between the periods are unknown, and the mend. Null if they are known.</summary>
    public string? Fault { get; }

    /// <summary>What the periods seem to stand for, if they are not what they were read as.</summary>
    public PeriodCode? Code { get; }

    /// <summary>What they were taken for, in a sentence, where they could mean something else.</summary>
    public string? Assumption =>
        calendar?.Assumption is { } meaning && Fault is null
            ? $"The periods of {source}, {periods[0].Label} to {periods[^1].Label}, are taken as {meaning}."
            : null;

    /// <summary>The periods that the step skips. There are none where there is a <see cref="Fault"/>.</summary>
    public Period[] Absent =>
        field ??=
            IsEven || Fault is not null
                ? []
                :
                [
                    .. Enumerable
                        .Range(0, IndexOf(periods[^1])!.Value)
                        .Except(periods.Select(each => IndexOf(each)!.Value))
                        .Select(PeriodAt),
                ];

    /// <summary>The steps in a day for timestamps, in a week for days, and otherwise in a year; or else 1.</summary>
    public int StepsInCycle
    {
        get
        {
            var cycle = periods[0].Kind switch
            {
                _ when Fault is not null => step,
                _ when calendar is not null => calendar.Cycle,
                _ when periods[0].HasClock => step * LongestSeason >= ClockText.Day ? ClockText.Day : step,
                _ when scale.CountsDays => step == 1 ? 7 : step % 7 == 0 ? 52 * 7 : step,
                _ when scale.HasDates => 12,
                var kind => kind == PeriodKind.Number ? step : Period.PartsInYear(kind),
            };
            return cycle % step == 0 ? (int)(cycle / step) : 1;
        }
    }

    /// <summary>In what the periods count, such as seconds for timestamps.</summary>
    public double Step => step;

    /// <summary>The number of the day so many steps from the first period. Null unless the periods are days.</summary>
    public Func<long, long>? DayAt =>
        step != 1 ? null
        : calendar is null ? (scale.CountsDays ? index => (long)origin + index : null)
        : calendar.DayAt is { } day ? index => day((long)origin + index)
        : null;

    /// <summary>The week of the year, from 0, so many steps from the first period. Null unless the periods are weeks.</summary>
    public Func<long, int>? WeekAt =>
        calendar is null ? (scale.CountsDays && step == 7 ? index => Calendar.IsoWeekAt(((long)origin / 7) + index) : null)
        : step == 1 && calendar.WeekAt is { } week ? index => week((long)origin + index)
        : null;

    /// <summary>The steps from which the local clock is so many seconds ahead of where the first period's would be.</summary>
    public (int Index, int Seconds)[] ClockShifts =>
        field ??= Fault is null ? [.. scale.ClockShifts.Select(shift => (IndexOf(shift.From)!.Value, shift.Seconds))] : [];

    /// <summary>The largest step of which some whole jumps are multiples.</summary>
    public static double Divisor(double[] jumps) => jumps.Aggregate(Euclid);

    /// <summary>The axis of periods that are taken at face value, on which a code or a weekend leaves holes.</summary>
    public static TimeAxis AtFaceValue(IReadOnlyList<Period> periods, string source) => new(periods, source, _ => null);

    /// <summary>The number of steps from the first period, or null for a period off the axis.</summary>
    public int? IndexOf(Period period)
    {
        var steps = (PlaceOf(period) - origin) / step;
        return Math.Abs(steps - Math.Round(steps)) < Tolerance && Math.Abs(steps) < int.MaxValue ? (int)Math.Round(steps) : null;
    }

    /// <summary>The period so many steps from the first.</summary>
    public Period PeriodAt(int index) =>
        calendar is null
            ? scale.PeriodAt(origin + (index * step))
            : Period.Parse(calendar.LabelAt((int)(origin + (index * step))))!.Value;

    /// <summary>The axis of these periods and those others that lie on their calendar, if they have one.</summary>
    public TimeAxis With(IEnumerable<Period> others) =>
        new(
            [
                .. periods
                    .Concat(others.Where(period => calendar is null || !double.IsNaN(calendar.PlaceOf(period))))
                    .OrderBy(period => period.Position)
                    .DistinctBy(period => calendar?.PlaceOf(period) ?? period.Position),
            ],
            source,
            _ => calendar
        );

    /// <summary>Throws if it is not even known which periods are the last.</summary>
    public void RequireOrder()
    {
        if (Code is { IsOutOfOrder: true })
        {
            throw new InputException(Fault!);
        }
    }

    private static double Euclid(double a, double b) => b == 0 ? a : Euclid(b, a % b);

    private double PlaceOf(Period period) => calendar?.PlaceOf(period) ?? scale.PlaceOf(period);
}
