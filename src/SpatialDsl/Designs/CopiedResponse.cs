using SpatialDsl.Language.Binding;
using SpatialDsl.Language.Formulas;

namespace SpatialDsl.Designs;

/// <summary>Finds a regressor that is an earlier response, made into a column by another program.</summary>
internal static class CopiedResponse
{
    private const int LongestLag = 12;
    private const int MostCells = 200, FewestChanges = 8;

    // A copy may have been rounded, and one that was made by row is wrong in a unit's first period and after a gap.
    private const double Rounding = 1e-3, MostMisses = 0.25;

    public static IEnumerable<string> Warnings(Formula formula, FormulaEvaluator evaluator)
    {
        if (evaluator.Panel.Timeline.Length < 2)
        {
            yield break;
        }

        var variables = formula.Terms.SelectMany(term => term.Variables).Distinct().ToList();
        if (EarlierResponse.LeastLag(variables.Select(each => each.Value), formula.Response) is > 0 and var shared)
        {
            yield return $"Between them, the regressors hold every column of {formula.Response.Name} from {Say.Count(shared, "period")} earlier, and so its earlier value. {Harm(shared)} Remove one of them, and {Mend(shared)}.";
        }

        var responses = Forms(formula.Response, evaluator);
        foreach (var variable in variables.Where(each => !each.IsFactor))
        {
            if (LagOf(Forms(variable, evaluator), responses, evaluator.Panel) is > 0 and var lag)
            {
                yield return $"{variable.Name} holds the response of {Say.Count(lag, "period")} earlier. {Harm(lag)} Remove it, and {Mend(lag)}.";
            }
        }
    }

    private static string Harm(int lag) =>
        $"Beside unit effects that makes the coefficients biased. Forecasts also read it from the held-out responses, so their errors beyond {Say.Count(lag, "period")} ahead are too small.";

    private static string Mend(int lag) =>
        lag == 1 ? "add 'y = PAST + u' to the spec" : "write AR(p) or SEASON(m) in the disturbance";

    /// <summary>The variable by cell, the level of a change, the column inside, and their logs, as any may be what was copied.</summary>
    private static List<Func<int, double>> Forms(Variable variable, FormulaEvaluator evaluator)
    {
        var (values, panel) = (evaluator.Numbers(variable), evaluator.Panel);
        List<Func<int, double>> forms = [cell => values[cell]];
        if (!Array.Exists(values, value => value <= 0))
        {
            forms.Add(cell => Math.Log(values[cell]));
        }

        if (variable.Value is Difference change)
        {
            forms.AddRange(Forms(variable with { Value = change.Argument }, evaluator));
        }
        else if (variable.Value is not ColumnReference && variable.Value.Reads().ToList() is [(var name, 0)])
        {
            var column = panel.Origin.Get(name).Numbers;
            forms.Add(cell => panel.RowOf(cell) is >= 0 and var row ? column[row] : double.NaN);
        }

        return forms;
    }

    private static int LagOf(List<Func<int, double>> regressors, List<Func<int, double>> responses, Panel panel)
    {
        for (var lag = 1; lag <= Math.Min(LongestLag, panel.Timeline.Length - 1); lag++)
        {
            foreach (var x in regressors)
            {
                foreach (var y in responses)
                {
                    if (IsCopy(x, y, lag, panel))
                    {
                        return lag;
                    }
                }
            }
        }

        return 0;
    }

    /// <summary>Only a cell in which the response has changed tells a copy of the earlier value from one of the present.</summary>
    private static bool IsCopy(Func<int, double> x, Func<int, double> y, int lag, Panel panel)
    {
        var (matches, misses, changes) = (0, 0, 0);
        for (var cell = 0; cell < panel.CellCount && changes < MostCells && misses <= 3 + (MostMisses * matches); cell++)
        {
            if (cell % panel.Timeline.Length >= lag && Math.Abs(x(cell) - y(cell - lag)) is var distance and >= 0)
            {
                var change = Math.Abs(y(cell) - y(cell - lag));
                var isSame =
                    distance <= Math.Max(Rounding * Math.Abs(y(cell - lag)), change / 20)
                    && !(distance > change / 2 && change > 0);
                (matches, misses, changes) = isSame
                    ? (matches + 1, misses, changes + (change > 0 ? 1 : 0))
                    : (matches, misses + 1, changes);
            }
        }

        return changes >= FewestChanges && misses <= MostMisses * changes;
    }
}
