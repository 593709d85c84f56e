using SpatialDsl.Language.Models;

namespace SpatialDsl.Generators.Emit;

/// <summary>C# for a filter F = B⁻¹D. A part that the filter lacks is null, and leaves no trace in an expression.</summary>
internal sealed class FilterCode(SpatialFilter? filter)
{
    public string? B => filter?.SarWeights is null ? null : "B" + filter.Suffix;

    public string? D => filter?.SmaWeights is null ? null : "D" + filter.Suffix;

    /// <summary>log det F.</summary>
    public string? LogDet => Code.Sum(D is null ? null : $"{D}.LogDet", B is null ? null : $"-{B}.LogDet");

    /// <summary>Fx.</summary>
    public string Apply(string x) => Code.Solve(B, Code.Times(D, x));

    /// <summary>F⁻¹x.</summary>
    public string Undo(string x) => Code.Solve(D, Code.Times(B, x));

    /// <summary>F⁻ᵀx.</summary>
    public string UndoTransposed(string x) => Code.Times(Code.Transposed(B), Code.Solve(Code.Transposed(D), x));

    /// <summary>F·middle(F'x).</summary>
    public string Covariance(string x, Func<string, string>? middle = null)
    {
        var half = Code.Times(Code.Transposed(D), Code.Solve(Code.Transposed(B), x));
        return Apply(middle is null ? half : middle(half));
    }

    /// <summary>(FF')⁻¹x.</summary>
    public string Precision(string x) => UndoTransposed(Undo(x));

    /// <summary>Every B and D of a model, and the lag's A, each with the C# that sets it up.</summary>
    public static IEnumerable<(string Name, string SetUp)> Declarations(Model model)
    {
        static string SetUp(string kind, string weights, string coefficient, string formula) =>
            $"Z.{kind}({CSharpText.Literal(weights)}, {coefficient}); // {formula}{weights}";

        foreach (var each in model.Filters)
        {
            if (each.SarWeights is not null)
            {
                yield return (new FilterCode(each).B!, SetUp("Sar", each.SarWeights, each.LambdaName, "I − λ"));
            }

            if (each.SmaWeights is not null)
            {
                yield return (new FilterCode(each).D!, SetUp("Sma", each.SmaWeights, each.DeltaName, "I + δ"));
            }
        }

        if (model.LagWeights is not null)
        {
            yield return ("A", SetUp("Sar", model.LagWeights, "gamma", "I − γ"));
        }
    }
}
