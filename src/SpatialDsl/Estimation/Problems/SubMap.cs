using SpatialDsl.Designs;
using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>A panel and its weights over some of the units, as if the others were not on the map.</summary>
internal sealed class SubMap
{
    /// <summary>Takes the positions of the units to keep, ascending.</summary>
    public SubMap(Panel panel, IReadOnlyDictionary<string, Weights> weights, int[] kept)
    {
        var restricted = weights.Values.Distinct().ToDictionary(each => each, each => each.Restrict(kept));
        (Panel, Weights) = (panel.Among(kept), weights.ToDictionary(pair => pair.Key, pair => restricted[pair.Value]));
        var stranded = restricted.SelectMany(pair => pair.Value.Islands.Except(pair.Key.Islands)).ToHashSet();
        NewIslands = [.. Panel.Ids.Where((_, i) => restricted.Values.Any(each => stranded.Contains(each.OrderedIds[i])))];
    }

    public Panel Panel { get; }

    public IReadOnlyDictionary<string, Weights> Weights { get; }

    public WeightsSet WeightsSet => Weights.Aggregate(new WeightsSet(), (set, pair) => set.With(pair.Key, pair.Value));

    /// <summary>The units that have lost all their neighbours.</summary>
    public string[] NewIslands { get; }

    /// <summary>A sentence with a leading space, or nothing.</summary>
    public string IslandsRemark => NewIslands.Length == 0 ? "" : $" That leaves no neighbours for {Say.List(NewIslands)}.";

    /// <summary>The map of the units that have all that a lag or <c>PAST</c> needs, with a warning. Null if all of them do.</summary>
    public static (SubMap Map, string Warning)? WithAllItNeeds(
        Model model,
        Formula formula,
        FormulaEvaluator evaluator,
        IReadOnlyDictionary<string, Weights> weights
    ) => model.IsDynamic ? WithoutGaps(model, formula, evaluator, weights) : WithRegressors(formula, evaluator, weights);

    /// <summary>A period that no unit can use counts against none of them.</summary>
    private static (SubMap Map, string Warning)? WithoutGaps(
        Model model,
        Formula formula,
        FormulaEvaluator evaluator,
        IReadOnlyDictionary<string, Weights> weights
    )
    {
        var panel = evaluator.Panel;
        var usable = ObservedCells
            .IsReady(model, formula, evaluator, evaluator.HasOwnRegressors(formula))
            .Zip(evaluator.Numbers(formula.Response), (isReady, y) => isReady && !double.IsNaN(y))
            .Chunk(panel.Timeline.Length)
            .ToList();
        var used = Enumerable.Range(0, panel.Timeline.Length).Where(t => usable.Exists(unit => unit[t])).ToList();
        int[] kept = [.. Enumerable.Range(0, usable.Count).Where(i => used.TrueForAll(t => usable[i][t]))];
        if (kept.Length == usable.Count)
        {
            return null;
        }

        var map = kept.Length == 0 ? null : new SubMap(panel, weights, kept);
        return map is null || map.Weights.Values.Any(each => each.Given.Count == 0)
            ? throw new InputException(
                "So many units have a gap that dropping them leaves too few to fit. Fill the gaps in, or use fewer periods."
            )
            : (
                map,
                $"The fit and its predictions leave out {Say.Count(usable.Count - kept.Length, "unit")} with gaps: {Say.List(panel.Ids.Except(map.Panel.Ids), 20)}.{(weights.Count == 0 ? "" : " The weights among the rest are scaled again.")}{map.IslandsRemark}"
            );
    }

    private static (SubMap Map, string Warning)? WithRegressors(
        Formula formula,
        FormulaEvaluator evaluator,
        IReadOnlyDictionary<string, Weights> weights
    )
    {
        // Periods after the last response are forecast, each on a map of its own.
        var (panel, own, response) = (evaluator.Panel, evaluator.HasOwnRegressors(formula), evaluator.Numbers(formula.Response));
        var periods = panel.Timeline.Length;
        var last = Enumerable.Range(0, own.Length).Max(cell => own[cell] && !double.IsNaN(response[cell]) ? cell % periods : -1);
        var lacking = LackingRegressors.UnderLag(formula, evaluator).FindAll(cell => cell % periods <= last);
        if (lacking.Count == 0)
        {
            return null;
        }

        int[] leftOut = [.. lacking.Select(cell => cell / periods).Distinct()];
        var map = new SubMap(panel, weights, [.. Enumerable.Range(0, panel.Ids.Length).Except(leftOut)]);
        var cells = LackingRegressors.Describe(lacking, formula, evaluator);
        return map.Weights.Values.Any(each => each.Given.Count == 0)
            ? throw Say.BadInput(
                $"A spatial lag needs the regressors of every unit in every period, and dropping the {Say.Count(leftOut.Length, "unit")} that lack some leaves no neighbours. {panel.Origin.Source} lacks them for {cells}. Fill them in, leave those periods out, or use a model without a lag."
            )
            : (
                map,
                $"The fit and its predictions leave out {Say.Count(leftOut.Length, "unit")} without all the regressors that the lag needs: {Say.List(leftOut.Select(i => panel.Ids[i]), 20)}. The weights among the rest are scaled again.{map.IslandsRemark}"
            );
    }
}
