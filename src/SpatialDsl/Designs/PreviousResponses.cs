using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Designs;

/// <summary>
/// What <c>PAST</c> asks of the data. A cell is used if it has its own response and the one before. Leaving the others out is exact
/// if the units are independent, or if whole periods are lacking. A random effect also needs each unit's periods to be unbroken.
/// </summary>
internal static class PreviousResponses
{
    public static double[] Of(Formula formula, FormulaEvaluator evaluator) =>
        evaluator.Numbers(new("PAST", new TimeLag(formula.Response.Value, 1)));

    public static bool HasIndependentUnits(Model model) =>
        model.WeightsNames.Count == 0 && model.Terms.All(term => term.Role == TermRole.Fixed || term.IsOfUnits);

    public static void RequireUsableGaps(Model model, Coverage coverage, Panel panel)
    {
        var periods = coverage.Periods;
        var ragged = Array.FindAll(coverage.Gaps, cell => Array.BinarySearch(coverage.EmptyPeriods, cell % periods) < 0);
        if (ragged.Length > 0 && !HasIndependentUnits(model))
        {
            throw Say.BadInput(
                $"A dynamic model whose units are tied together needs every unit in each period that it uses. {panel.Origin.Source} lacks the response, the one before it or a regressor for {Say.List(ragged.Select(panel.Describe))}. Fill them in, or fit with --missing drop, which leaves those units out. A model with AR1 in place of PAST allows any gaps."
            );
        }

        bool Resumes(int cell) =>
            cell % periods < periods - 1
            && coverage.Observed[cell + 1]
            && coverage.Observed.AsSpan(cell - (cell % periods), cell % periods).Contains(true);
        if (model.RandomEffects.Count > 0 && Array.FindAll(coverage.Gaps, Resumes) is { Length: > 0 } breaks)
        {
            throw Say.BadInput(
                $"With RE, PAST needs each unit's periods to follow one another, and the series breaks at {Say.List(breaks.Select(panel.Describe))}. Fill in what is missing there and in the period before, or use FE, which allows breaks."
            );
        }
    }

    /// <summary>A random effect is correlated with a unit's first response and its neighbours', so those become regressors.</summary>
    public static Regressor[] FirstAsRegressors(Model model, Coverage coverage, FormulaEvaluator evaluator)
    {
        if (model.RandomEffects.Count == 0)
        {
            return [];
        }

        var first = coverage
            .Observed.Chunk(coverage.Periods)
            .Select(
                (unit, i) => Array.IndexOf(unit, true) is >= 0 and var t ? coverage.Previous[(i * unit.Length) + t] : double.NaN
            )
            .ToArray();
        Regressor own = new("(First response)", []) { OfUnits = first };
        if ((model.SpreadWeights ?? (model.WeightsNames is [var name, ..] ? name : null)) is not { } weights)
        {
            return [own];
        }

        var around = evaluator.SpatialLagOf(weights, own.Evaluate(evaluator));
        return
        [
            own,
            new("(Neighbours' first response)", []) { OfUnits = [.. first.Select((_, i) => around[i * coverage.Periods])] },
        ];
    }
}
