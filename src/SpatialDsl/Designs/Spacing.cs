using SpatialDsl.Data;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Designs;

/// <summary>
/// What a model makes of periods that have no rows. One that depends on the distance between periods gets them as gaps. To any
/// other they mean nothing, and it keeps the periods as they are.
/// </summary>
internal static class Spacing
{
    public static bool MattersTo(Model model) => model.IsDynamic || model.Terms.Any(term => term.Definition.NeedsSpacing);

    /// <summary>The periods that the model needs besides those of the axis.</summary>
    public static Period[] ToInsert(Model model, string name, TimeAxis axis) =>
        !MattersTo(model) ? []
        : axis.Fault is null ? axis.Absent
        : throw Say.BadInput(
            $"{name} needs to know how far apart the periods are. {axis.Fault} A model such as Fe or ReSar needs no spacing."
        );

    /// <summary>For a fit whose seasons count steps, where the calendar parts from that within the sample or the next cycle.</summary>
    public static IEnumerable<string> WarningsOfCountedSeasons(Model model, TimeAxis axis, Panel sample) =>
        from length in model.Terms.Where(term => term.Kind == TermKind.Season).Select(term => (int)term.Length).Distinct()
        let seasonOf = SeasonCalendar.Of(axis, sample.Timeline[0], length)
        where seasonOf is not null && Enumerable.Range(0, sample.Timeline.Length + length).Any(t => seasonOf(t) != t % length)
        select Say.Text(
            $"This fit was saved by a release whose seasons counted {length} steps, and the calendar of its periods parts from that count. It forecasts as it did. To follow the calendar, fit it again."
        );

    /// <summary>What the user should know about the periods of a sample.</summary>
    public static IEnumerable<string> Warnings(Model model, TimeAxis axis, Panel sample, int[] emptyPeriods)
    {
        var source = sample.Origin.Source;
        if (axis.Code is { IsOutOfOrder: true })
        {
            yield return $"{axis.Fault} This model's estimates do not depend on their order.";
        }

        if (MattersTo(model) && axis.Assumption is { } assumption)
        {
            yield return assumption;
        }

        if (axis.Absent is { Length: > 0 } absent)
        {
            var taken = absent.Length == 1 ? "is taken as a gap" : "are taken as gaps";
            yield return $"There are no rows for {Say.List(absent.Select(period => period.Label!), 12)} in {source}, which {taken}.{ClockChanges.ForAbsent(absent, axis.Step)}";
        }

        if (MattersTo(model) && axis.Assumption is null && emptyPeriods.Length > axis.Absent.Length)
        {
            Period[] observed = [.. sample.Timeline.Where((_, t) => Array.BinarySearch(emptyPeriods, t) < 0)];
            if (TimeAxis.AtFaceValue(observed, source).Code is { } code)
            {
                var empty = Say.List(emptyPeriods.Select(t => sample.Timeline[t].Label!), 4);
                yield return $"No response is observed in {empty}, and the other periods of {source} look like {code.Meaning}. If the empty periods do not exist, these estimates are wrong: remove their rows. {code.Mend}";
            }
        }
    }
}
