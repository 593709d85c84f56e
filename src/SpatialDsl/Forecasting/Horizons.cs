using SpatialDsl.Data;
using SpatialDsl.Designs;
using SpatialDsl.Estimation;

namespace SpatialDsl.Forecasting;

/// <summary>
/// How far ahead of a sample some later periods lie, in its steps. If they have no such distance, a model that needs none counts
/// them 1, 2, 3.
/// </summary>
internal sealed class Horizons
{
    private readonly Dictionary<double, int> byPosition;

    /// <summary>Of no periods.</summary>
    public Horizons() => (byPosition, Panels, Warnings) = ([], [], []);

    /// <summary>Takes all the panels that are forecast together, so that they count alike.</summary>
    public Horizons(Problem problem, params IReadOnlyList<Panel> futures)
    {
        var (axis, last, needsSpacing) = (
            problem.Axis,
            problem.Panel.Timeline[^1],
            Spacing.MattersTo(problem.Model) || problem.Depth > 0
        );
        Panels = futures;
        var asked = futures
            .SelectMany(future => future.Timeline.Select(period => (Period: period, future.Origin.Source)))
            .ToList();
        asked.ForEach(each => RequireLikeSample(problem, each.Period, each.Source));
        var later = asked.Select(each => each.Period).Concat(problem.Whole.Timeline[problem.Periods..]).ToList();
        var joint = axis.With(later);
        joint.RequireOrder();
        if (needsSpacing && joint.Code is { IsCertain: true })
        {
            throw Say.BadInput($"{problem.Compiled.Name} needs to know how far ahead it forecasts. {joint.Fault}");
        }

        foreach (var (period, source) in asked)
        {
            if (period.Position <= last.Position)
            {
                throw Say.BadInput(
                    $"Period {period.Label} in {source} is not after the sample, which ends in {last.Label}. To predict within the sample, leave the response empty in the data."
                );
            }

            if (needsSpacing && axis.IndexOf(period) is null)
            {
                throw OffTheAxis(problem, period, source, joint.Code);
            }
        }

        var inSteps =
            needsSpacing
            || (
                axis.Fault is null
                && joint.Code is not { IsCertain: true }
                && later.TrueForAll(period => axis.IndexOf(period) is not null)
            );
        byPosition = later
            .DistinctBy(period => period.Position)
            .OrderBy(period => period.Position)
            .Index()
            .ToDictionary(
                each => each.Item.Position,
                each => inSteps ? (axis.IndexOf(each.Item) - axis.IndexOf(last)) ?? 0 : each.Index + 1
            );
        var skips = byPosition.Values.Any(horizon => horizon > byPosition.Count);
        Warnings = needsSpacing && skips && joint.Code is { IsGuess: false }
            ? [$"The forecasts count the periods between as steps too. {joint.Fault}"]
            : [];
        Warnings =
        [
            .. Warnings,
            .. needsSpacing ? ClockChanges.AfterSample(last, later) : [],
            .. futures.SelectMany(future => DataDoubts.OfFuture(problem.Given, future, problem.Formula)),
        ];
    }

    public IReadOnlyList<Panel> Panels { get; }

    public IReadOnlyList<string> Warnings { get; }

    public int[] Of(Panel future) => Array.ConvertAll(future.Timeline, period => byPosition[period.Position]);

    private static void RequireLikeSample(Problem problem, Period period, string source)
    {
        if (period.Kind == PeriodKind.None || problem.Panel.TimeColumn is null)
        {
            throw new InputException(
                "A forecast needs a time column in both the sample and the future. To predict new places in a cross-section, add their rows to the data with an empty response."
            );
        }

        var sample = problem.Panel.Timeline;
        if (
            period.Kind != sample[0].Kind
            || (!double.IsInteger(period.Position) && Array.TrueForAll(sample, each => double.IsInteger(each.Position)))
        )
        {
            throw OffTheAxis(problem, period, source, null);
        }
    }

    private static InputException OffTheAxis(Problem problem, Period period, string source, PeriodCode? code) =>
        Say.BadInput(
            $"Period {period.Label} in {source} is not a whole number of the sample's steps after {problem.Panel.Timeline[^1].Label}. {code?.Advice ?? "Write future periods as the sample's are written."}"
        );
}
