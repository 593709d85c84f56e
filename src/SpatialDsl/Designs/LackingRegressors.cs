using SpatialDsl.Language.Formulas;

namespace SpatialDsl.Designs;

/// <summary>What a regressor that one unit lacks costs the others, through <c>LAG</c> or <c>slag</c>.</summary>
internal static class LackingRegressors
{
    private const int Named = 8;

    /// <summary>
    /// With a lag, each unit's regressors reach all the others' responses in that period. These are the cells that lack theirs.
    /// A period in which no unit has them is a gap as a whole, and needs none.
    /// </summary>
    public static List<int> UnderLag(Formula formula, FormulaEvaluator evaluator)
    {
        var (complete, periods) = (evaluator.HasRegressors(formula), evaluator.Panel.Timeline.Length);
        if (Array.IndexOf(complete, false) < 0)
        {
            return [];
        }

        var (own, someHave, someLack) = (evaluator.HasOwnRegressors(formula), new bool[periods], new bool[periods]);
        for (var cell = 0; cell < own.Length; cell++)
        {
            someHave[cell % periods] |= own[cell];
            someLack[cell % periods] |= !complete[cell];
        }

        return
        [
            .. Enumerable.Range(0, own.Length).Where(cell => !own[cell] && someHave[cell % periods] && someLack[cell % periods]),
        ];
    }

    public static void RequireNoneUnderLag(Formula formula, FormulaEvaluator evaluator)
    {
        if (UnderLag(formula, evaluator) is { Count: > 0 } lacking)
        {
            throw Say.BadInput(
                $"A spatial lag needs the regressors of every unit in every period, and {evaluator.Panel.Origin.Source} lacks them for {Describe(lacking, formula, evaluator)}. Fill them in; the response may stay empty. Or fit with --missing drop, which leaves those units out."
            );
        }
    }

    /// <summary>A warning if cells that have all their own values are lost, because a neighbour's is missing.</summary>
    public static IEnumerable<string> SlagWarnings(Formula formula, FormulaEvaluator evaluator)
    {
        if (
            formula.WeightsNames.Count == 0
            || evaluator.HasRegressors(formula) is var complete && Array.IndexOf(complete, false) < 0
        )
        {
            return [];
        }

        var (own, response) = (evaluator.HasOwnRegressors(formula), evaluator.Numbers(formula.Response));
        var lost = Enumerable
            .Range(0, own.Length)
            .Where(cell => own[cell] && !complete[cell] && !double.IsNaN(response[cell]))
            .ToList();
        if (lost.Count == 0)
        {
            return [];
        }

        var lagged = formula
            .Terms.SelectMany(term =>
                term.Weights is null ? term.Variables.Select(variable => new Term(new([variable]))) : [term]
            )
            .Where(term =>
                evaluator.HasRegressors(formula with { Terms = new([term]) }) is var has && lost.Exists(cell => !has[cell])
            )
            .ToList();
        var inputs = formula with { Terms = new(lagged) };
        var (hasInputs, periods) = (evaluator.HasOwnRegressors(inputs), evaluator.Panel.Timeline.Length);
        var affected = lost.Select(cell => cell % periods).ToHashSet();
        List<int> causes =
        [
            .. Enumerable.Range(0, own.Length).Where(cell => !hasInputs[cell] && affected.Contains(cell % periods)),
        ];
        return
        [
            $"The fit loses {Say.Count(lost.Count, "observed cell")} to {Say.List(lagged.Select(term => term.Name).Distinct())}, which needs the value of every neighbour in the same period. It is missing for {Describe(causes, inputs, evaluator)}. Fill those in; their response may stay empty.",
        ];
    }

    /// <summary>"unit 'AL' in 1970 (price), unit 'AZ' in 1971 (no row) and 3 more".</summary>
    public static string Describe(List<int> cells, Formula formula, FormulaEvaluator evaluator) =>
        Say.List(cells.Select((cell, i) => i < Named ? evaluator.DescribeLack(formula, cell) : ""), Named);
}
