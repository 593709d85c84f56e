using MathNet.Numerics.Distributions;
using SpatialDsl.Estimation;
using SpatialDsl.Language.Formulas;

namespace SpatialDsl.Forecasting;

/// <summary>
/// A response g(y), and the way back to y. Each g here is increasing and works cell by cell, so it keeps quantiles. A <c>diff</c> mixes
/// periods, and is undone before this, by a <see cref="LevelForecaster"/>.
/// </summary>
/// <param name="Function">The name of g.</param>
/// <param name="Original">y.</param>
/// <param name="Apply">g.</param>
/// <param name="Undo">Its inverse h, for any real number.</param>
/// <param name="Slope">h'.</param>
/// <param name="Mean">The mean of h over a normal distribution, from its mean and variance.</param>
internal sealed record ResponseScale(
    string Function,
    Variable Original,
    Func<double, double> Apply,
    Func<double, double> Undo,
    Func<double, double> Slope,
    Func<double, double, double> Mean
)
{
    /// <summary>Null if the response's outermost step is not one that can be undone.</summary>
    public static ResponseScale? Of(Variable response) =>
        response.Value switch
        {
            FunctionCall { Function: "log" } call => new(
                "log",
                Inside(response, "log", call.Argument),
                Math.Log,
                Math.Exp,
                Math.Exp,
                (mean, variance) => Math.Exp(mean + (variance / 2))
            ),
            FunctionCall { Function: "sqrt" } call => new(
                "sqrt",
                Inside(response, "sqrt", call.Argument),
                Math.Sqrt,
                root => root > 0 ? root * root : 0,
                root => Math.Max(0, 2 * root),
                MeanSquareAboveZero
            ),
            _ => null,
        };

    /// <summary>Null where there is nothing to undo.</summary>
    public static ResponseScale? For(PredictionScale scale, Variable response) =>
        scale == PredictionScale.Model || !response.Value.SelfAndDescendants().Any(node => node is FunctionCall or Difference)
            ? null
            : Of(response)
                ?? throw Say.BadInput(
                    $"--scale original undoes a log, sqrt or diff around the whole response, and {response.Name} has none. Write it as log(...), sqrt(...) or diff(log(...)), or leave out --scale."
                );

    /// <summary>A variable in the data and the later panels, by unit and period. Undoing g would change its last digits.</summary>
    public static Dictionary<(string Unit, string? Time), double> Actuals(Variable variable, Problem problem, Future? future)
    {
        var (values, columns) = (
            new Dictionary<(string, string?), double>(),
            variable.Value.SelfAndDescendants().OfType<ColumnReference>()
        );
        foreach (
            var panel in Future
                .AfterData(problem, future)
                .Where(panel => columns.All(each => panel.Origin.Find(each.Name) is not null))
        )
        {
            var numbers = problem.EvaluatorOn(panel, future?.Panels ?? []).Numbers(variable);
            foreach (var (cell, value) in numbers.Index().Where(cell => !double.IsNaN(cell.Item)))
            {
                var (unit, t) = Math.DivRem(cell, panel.Timeline.Length);
                values[(panel.Ids[unit], panel.Timeline[t].Label)] = value;
            }
        }

        return values;
    }

    /// <summary>The argument, under the name that it has between the call's brackets.</summary>
    public static Variable Inside(Variable response, string function, Expression argument)
    {
        var text = response.Name;
        var at = text.IndexOf(function, StringComparison.Ordinal);
        var (start, end) = (text.IndexOf('(', at) + 1, text.Length);
        for (var open = text[..start].Count('('); open > 0; open--)
        {
            end = text.LastIndexOf(')', end - 1);
        }

        return new(argument is ColumnReference column ? column.Name : text[start..end].Trim(), argument);
    }

    /// <summary>(m² + s²)Φ(m/s) + msφ(m/s).</summary>
    private static double MeanSquareAboveZero(double mean, double variance) =>
        Math.Sqrt(variance) is > 0 and var size
            ? (((mean * mean) + variance) * Normal.CDF(0, 1, mean / size)) + (mean * size * Normal.PDF(0, 1, mean / size))
            : Math.Pow(Math.Max(0, mean), 2);
}
