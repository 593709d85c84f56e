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

    /// <summary>
    /// The last period with a response that forecasts can start from, though its own cells may not be usable. It is −1 if they start
    /// from none, as without <c>PAST</c> or a <c>diff</c> of the response.
    /// </summary>
    public static int LastStart(Model model, Formula formula, FormulaEvaluator evaluator)
    {
        var (response, periods) = (formula.Response, evaluator.Panel.Timeline.Length);
        var canForecast = model.IsDynamic || !model.Has(TermKind.FixedPeriod);
        var levels =
            canForecast && response.Value is Difference change ? evaluator.Numbers(response with { Value = change.Argument })
            : model.IsDynamic ? evaluator.Numbers(response)
            : [];
        return levels.Select((level, cell) => double.IsNaN(level) ? -1 : cell % periods).Append(-1).Max();
    }

    public static bool HasIndependentUnits(Model model) =>
        model.WeightsNames.Count == 0 && model.Terms.All(term => term.Role == TermRole.Fixed || term.IsOfUnits);

    public static void RequireUsableGaps(Model model, ObservedCells cells, Panel panel)
    {
        var periods = cells.Periods;
        var ragged = Array.FindAll(cells.Gaps, cell => Array.BinarySearch(cells.EmptyPeriods, cell % periods) < 0);
        if (ragged.Length > 0 && !HasIndependentUnits(model))
        {
            throw Say.BadInput(
                $"A dynamic model whose units are tied together needs every unit in each period that it uses. {panel.Origin.Source} lacks the response, the one before it or a regressor for {Say.List(ragged.Select(panel.Describe))}. Fill them in, or fit with --missing drop, which leaves those units out. A model with AR1 in place of PAST allows any gaps."
            );
        }

        bool Resumes(int cell) =>
            cell % periods < periods - 1
            && cells.Observed[cell + 1]
            && cells.Observed.AsSpan(cell - (cell % periods), cell % periods).Contains(true);
        if (model.RandomEffects.Count > 0 && Array.FindAll(cells.Gaps, Resumes) is { Length: > 0 } breaks)
        {
            throw Say.BadInput(
                $"With RE, PAST needs each unit's periods to follow one another, and the series breaks at {Say.List(breaks.Select(panel.Describe))}. Fill in what is missing there and in the period before, or use FE, which allows breaks."
            );
        }
    }

    /// <summary>A random effect is correlated with a unit's first response and its neighbours', so those become regressors.</summary>
    public static Regressor[] FirstAsRegressors(Model model, ObservedCells cells, FormulaEvaluator evaluator)
    {
        if (model.RandomEffects.Count == 0)
        {
            return [];
        }

        var first = Enumerable.Range(0, cells.Units).Select(unit => FirstOf(cells, unit)).ToArray();
        Regressor own = new("(First response)", []) { OfUnits = first };
        if ((model.SpreadWeights ?? (model.WeightsNames is [var name, ..] ? name : null)) is not { } weights)
        {
            return [own];
        }

        var around = evaluator.SpatialLagOf(weights, own.Evaluate(evaluator));
        return
        [
            own,
            new("(Neighbours' first response)", []) { OfUnits = [.. first.Select((_, i) => around[i * cells.Periods])] },
        ];
    }

    /// <summary>A unit with no cell in the fit is forecast from its last response, so its series starts there.</summary>
    private static double FirstOf(ObservedCells cells, int unit)
    {
        var (start, periods) = (unit * cells.Periods, cells.Periods);
        return Array.IndexOf(cells.Observed, true, start, periods) is >= 0 and var cell
            ? cells.Previous[cell]
            : cells.Actual[start..(start + periods)].LastOrDefault(double.IsFinite, cells.Previous[start]);
    }
}
