using SpatialDsl.Data;
using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Designs;

/// <summary>The columns of X for a formula, with factors expanded over the levels that the sample has.</summary>
internal sealed class RegressorList
{
    public const string Intercept = "(Intercept)";
    private const int MostRegressors = 2000;
    private readonly Dictionary<Variable, string[]> levels = [];

    /// <summary>A period has an effect only if it has a row with regressors, as nothing else could use one.</summary>
    public RegressorList(Model model, Formula formula, FormulaEvaluator evaluator, bool[] observed, bool[]? periodHasRow = null)
    {
        var hasFixedEffects = model.Has(TermKind.FixedUnit) || model.Has(TermKind.FixedPeriod);
        var hasConstant = formula.HasIntercept || hasFixedEffects;
        var regressors = new List<Regressor>(formula.HasIntercept && !hasFixedEffects ? [new(Intercept, [])] : []);
        foreach (var term in formula.Terms)
        {
            var products = new List<(Variable, string?)[]> { Array.Empty<(Variable, string?)>() };
            foreach (var variable in term.Variables)
            {
                List<string?> choices = !variable.IsFactor
                    ? [null]
                    : [.. LevelsOf(variable, evaluator, observed).Skip(HasMargin(formula, term, variable, hasConstant) ? 1 : 0)];
                RequireFew(regressors.Count + ((long)products.Count * choices.Count), term.Name);
                products = [.. products.SelectMany(parts => choices.Select(level => parts.Append((variable, level)).ToArray()))];
            }

            hasConstant |= term is { Variables: [{ IsFactor: true }], Weights: null };
            regressors.AddRange(
                products.Select(parts => new Regressor(term.NameOf(parts.Select(Regressor.NameOf)), parts)
                {
                    Weights = term.Weights,
                })
            );
        }

        var panel = evaluator.Panel;
        var withEffects = Enumerable
            .Range(0, model.Has(TermKind.FixedPeriod) ? panel.Timeline.Length : 0)
            .Where(t => periodHasRow?[t] ?? true);
        foreach (var t in withEffects.Skip(model.Has(TermKind.FixedUnit) ? 1 : 0))
        {
            regressors.Add(new($"{panel.TimeColumn}[{panel.Timeline[t].Label}]", [], t));
        }

        Regressors = regressors;
        PeriodsWithEffects = [.. regressors.Select(regressor => regressor.Period).OfType<int>()];
    }

    private RegressorList() => (Regressors, PeriodsWithEffects) = ([], []);

    public static RegressorList None { get; } = new();

    /// <summary>Any period effects come last.</summary>
    public IReadOnlyList<Regressor> Regressors { get; private set; }

    /// <summary>Their periods.</summary>
    public int[] PeriodsWithEffects { get; }

    /// <summary>The list with some more, after the formula's.</summary>
    public RegressorList With(IEnumerable<Regressor> more)
    {
        var copy = (RegressorList)MemberwiseClone();
        copy.Regressors =
        [
            .. Regressors.SkipLast(PeriodsWithEffects.Length),
            .. more,
            .. Regressors.TakeLast(PeriodsWithEffects.Length),
        ];
        return copy;
    }

    /// <summary>Throws if a cell that is to be predicted has a level without a coefficient.</summary>
    public void RequireKnownLevels(FormulaEvaluator evaluator, IEnumerable<int> cells)
    {
        foreach (var (factor, known) in levels)
        {
            var found = evaluator.Levels(factor);
            foreach (var cell in cells)
            {
                if (found[cell] is { } level && Array.BinarySearch(known, level, UnitIds.Order) < 0)
                {
                    throw Say.BadInput(
                        $"{evaluator.Panel.Locate(cell)}: {factor.Name} is '{level}', a level with no observed response, so its coefficient is unknown. Use one of {Say.List(known)}, or drop the term."
                    );
                }
            }
        }
    }

    /// <summary>A factor loses its first level where the term without it is in the model too.</summary>
    private static bool HasMargin(Formula formula, Term term, Variable factor, bool hasConstant)
    {
        static HashSet<(Expression, bool)> Meaning(IEnumerable<Variable> variables) =>
            [.. variables.Select(v => (v.Value, v.IsFactor))];
        var rest = Meaning(term.Variables.Where(variable => variable != factor));
        return rest.Count == 0
            ? hasConstant
            : formula.Terms.Any(other => other.Weights == term.Weights && rest.SetEquals(Meaning(other.Variables)));
    }

    private static void RequireFew(long count, string term)
    {
        if (count > MostRegressors)
        {
            throw Say.BadInput(
                $"With {term} the model has more than {MostRegressors:N0} coefficients. For one effect of each unit or group, use FE or RE(by: column)."
            );
        }
    }

    private string[] LevelsOf(Variable factor, FormulaEvaluator evaluator, bool[] observed)
    {
        if (!levels.TryGetValue(factor, out var found))
        {
            levels[factor] = found = [
                .. evaluator.Levels(factor).Where((_, cell) => observed[cell]).OfType<string>().Distinct().Order(UnitIds.Order),
            ];
        }

        return found.Length > 1 ? found : throw Say.BadInput($"{factor.Name} has only one level in the sample. Drop the term.");
    }
}
