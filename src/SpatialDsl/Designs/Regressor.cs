using SpatialDsl.Language.Formulas;

namespace SpatialDsl.Designs;

/// <summary>One column of X: the product of some variables and some factors' indicators. The constant has neither.</summary>
/// <param name="Name">The coefficient's name.</param>
/// <param name="Parts">The variables, each factor with its level.</param>
/// <param name="Period">For the dummy of a period effect, its period.</param>
internal sealed record Regressor(string Name, (Variable Variable, string? Level)[] Parts, int? Period = null)
{
    /// <summary>The weights of a <c>slag</c> around the whole product.</summary>
    public string? Weights { get; init; }

    /// <summary>For a regressor that the model adds, its value in each unit.</summary>
    public double[]? OfUnits { get; init; }

    /// <summary>The name without that <c>slag</c>.</summary>
    public string InnerName => string.Join(":", Parts.Select(NameOf));

    public static string NameOf((Variable Variable, string? Level) part) =>
        part.Level is null ? part.Variable.Name : $"{part.Variable.Name}[{part.Level}]";

    public double[] Evaluate(FormulaEvaluator evaluator)
    {
        var values = new double[evaluator.Panel.CellCount];
        var periods = evaluator.Panel.Timeline.Length;
        for (var cell = 0; cell < values.Length; cell++)
        {
            values[cell] = OfUnits?[cell / periods] ?? (Period is null || cell % periods == Period ? 1 : 0);
        }

        foreach (var (variable, level) in Parts)
        {
            var factor = level is null ? evaluator.Numbers(variable) : Array.ConvertAll(evaluator.Levels(variable), found => found
                        is null
                        ? double.NaN
                    : found == level ? 1
                    : 0);
            System.Numerics.Tensors.TensorPrimitives.Multiply(values, factor, values);
        }

        return Weights is null ? values : evaluator.SpatialLagOf(Weights, values);
    }
}
