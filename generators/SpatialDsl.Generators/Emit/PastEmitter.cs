using SpatialDsl.Language.Models;
using static SpatialDsl.Generators.Emit.Code;

namespace SpatialDsl.Generators.Emit;

/// <summary>Writes how a dynamic model carries one period's response into the next.</summary>
internal static class PastEmitter
{
    public static void Write(CodeWriter code, Model model)
    {
        if (!model.IsDynamic)
        {
            return;
        }

        string Body(string product) =>
            Sum(
                model.HasOwnPast ? "tau * y" : null,
                model.PastWeights is null ? null : $"eta * Z.{product}({CSharpText.Literal(model.PastWeights)}, y)"
            )!;

        var matrix = Sum(model.HasOwnPast ? "τI" : null, model.PastWeights is null ? null : "η" + model.PastWeights);
        code.Member(
            $"({matrix})y: what last period's response adds to this period's",
            "public override Block Past(Block y)",
            Body("Times")
        );
        code.Member("The transpose of that", "public override Block PastTransposed(Block y)", Body("TransposeTimes"));
    }
}
