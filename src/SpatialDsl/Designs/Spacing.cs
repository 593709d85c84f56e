using SpatialDsl.Data;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Designs;

/// <summary>
/// What a model makes of periods that have no rows. One that depends on the distance between periods gets them as gaps. To any
/// other they mean nothing, and it keeps the periods as they are.
/// </summary>
internal static class Spacing
{
    public static bool MattersTo(Model model) =>
        model.IsDynamic || model.Terms.Any(term => term.HasMemory || term.Kind is TermKind.Slope or TermKind.Season);

    /// <summary>The periods that the model needs besides those of the axis.</summary>
    public static Period[] ToInsert(Model model, string name, TimeAxis axis) =>
        !MattersTo(model) ? []
        : axis.Fault is null ? axis.Absent
        : throw Say.BadInput(
            $"{name} needs to know how far apart the periods are. {axis.Fault} A model such as Fe or ReSar needs no spacing."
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
