using System.Globalization;
using SpatialDsl.Data;
using SpatialDsl.Estimation;

namespace SpatialDsl.Forecasting;

/// <summary>The sample's periods and the later ones, counted from the sample's first, and the spans of time that they make up.</summary>
internal sealed class ReportedPeriods
{
    private readonly Problem problem;
    private readonly Dictionary<int, Period> all;

    public ReportedPeriods(Problem problem, Future future)
    {
        (this.problem, all) = (
            problem,
            problem.Panel.Timeline.Index().ToDictionary(period => period.Index, period => period.Item)
        );
        foreach (var (period, horizon) in future.Panels.SelectMany(panel => panel.Timeline.Zip(future.Horizons.Of(panel))))
        {
            all.TryAdd(problem.Periods - 1 + horizon, period);
        }

        var ended = EndedUnits.Of(problem, problem.Axis.StepsInCycle).Select(each => each.Unit).ToHashSet();
        var current = Enumerable.Range(0, problem.Units).Where(unit => !ended.Contains(problem.Panel.Ids[unit]));
        FirstOpen = 1 + current.Select(problem.Design.LastObserved).Where(last => last >= 0).Append(problem.Periods - 1).Min();
    }

    /// <summary>The first period that some unit has yet to report, unless that unit has ended.</summary>
    public int FirstOpen { get; }

    public Period this[int t] => all[t];

    /// <summary>Null if it is none of these periods.</summary>
    public int? Find(Period period) =>
        all.Where(each => each.Value.Position == period.Position).Select(each => (int?)each.Key).FirstOrDefault();

    /// <summary>The spans that some ascending periods lie in, with all their periods. One that is not wholly known or forecast has none.</summary>
    public List<(string Name, int[] Periods)> Spans(TotalSpan span, int[] shown)
    {
        if (span == TotalSpan.All)
        {
            return Array.FindAll(shown, t => t >= problem.Periods) is { Length: > 0 } later ? [("all", later)] : [];
        }

        string NameOf(Period period) => Name(period, span)
            ?? throw Say.BadInput(
                $"The period {period.Label} does not lie in one {span.ToString().ToLowerInvariant()} of the calendar. Give --total-over a longer span or 'all', or write periods such as 2024-01."
            );
        bool IsWhole(int[] periods) =>
            periods[^1] - periods[0] == periods.Length - 1
            && (periods[^1] < problem.Periods || Array.IndexOf(shown, periods[^1]) >= 0)
            && problem.Axis.Fault is null
            && problem.Axis.IndexOf(all[periods[0]]) is { } first
            && Name(problem.Axis.PeriodAt(first - 1), span) != NameOf(all[periods[0]])
            && Name(problem.Axis.PeriodAt(first + periods.Length), span) != NameOf(all[periods[0]]);
        var wanted = shown.Select(t => NameOf(all[t])).ToHashSet();
        return
        [
            .. all.Keys.Order()
                .GroupBy(t => NameOf(all[t]), (name, periods) => (Name: name, Periods: periods.ToArray()))
                .Where(each => wanted.Contains(each.Name))
                .Select(each => IsWhole(each.Periods) ? each : (each.Name, [])),
        ];
    }

    private string? Name(Period period, TotalSpan span)
    {
        var kind = period.Kind;
        var (year, part) = kind is PeriodKind.Half or PeriodKind.Quarter or PeriodKind.Month or PeriodKind.Week
            ? period.YearAndPart
            : default;

        // Such codes as 202401 and 20240131 are numbers, which the axis knows to be on a calendar.
        var day = kind switch
        {
            PeriodKind.Half or PeriodKind.Quarter or PeriodKind.Month => new DateTime(
                year,
                1 + ((part - 1) * 12 / Period.PartsInYear(kind)),
                1
            ),
            PeriodKind.Week => ISOWeek.ToDateTime(year, part, DayOfWeek.Thursday),
            PeriodKind.Date => DateOnly.FromDayNumber((int)period.Position).ToDateTime(default),
            _ when period.HasClock => period.Clock,
            _ when problem.Axis.StepsInCycle is 12 or 7 or 5
                    && DateTime.TryParseExact(
                        period.Label,
                        ["yyyyMM", "yyyyMMdd"],
                        CultureInfo.InvariantCulture,
                        default,
                        out var coded
                    ) => coded,
            _ => (DateTime?)null,
        };
        var months = kind is PeriodKind.Half or PeriodKind.Quarter ? 12 / Period.PartsInYear(kind) : 1;
        return (day, span) switch
        {
            ({ } date, TotalSpan.Year) => Say.Text($"{date.Year}"),
            ({ } date, TotalSpan.Quarter) when months <= 3 => Say.Text($"{date.Year}Q{(date.Month + 2) / 3}"),
            ({ } date, TotalSpan.Month) when months == 1 => Say.Text($"{date.Year}-{date.Month:00}"),
            _ => null,
        };
    }
}
