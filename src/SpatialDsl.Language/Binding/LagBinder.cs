using SpatialDsl.Language.Diagnostics;
using SpatialDsl.Language.Syntax;

namespace SpatialDsl.Language.Binding;

/// <summary>Binds the right side of <c>y = LAG(W) + u</c> to the name of its weights.</summary>
internal static class LagBinder
{
    public static string? Bind(Node right, FilterScope scope, Reporter reporter)
    {
        var lag = right switch
        {
            ChainNode { FirstOperator: '+', Links: [{ Operand: NameNode { Head: "u" } }] } sum => sum.First,
            ChainNode { FirstOperator: '+', First: NameNode { Head: "u" }, Links: [var link] } => link.Operand,
            _ => null,
        };

        switch (lag)
        {
            case CallNode { Head: "LAG", Arguments: [var weights] }:
                return scope.BindWeights(weights);
            case { Head: "LAG" }:
                reporter.Report(DiagnosticKinds.BadArguments, lag, "LAG takes one name of weights. Write 'LAG(W)'.");
                return null;
            case CallNode { Head: { } head } call when Suggestions.Closest(head, ["LAG"]) is not null:
                reporter.Report(DiagnosticKinds.BadLag, call.Callee, $"'{head}' is not the spatial lag. Did you mean 'LAG'?");
                return null;
            default:
                reporter.Report(
                    DiagnosticKinds.BadLag,
                    right,
                    "The only form of this statement is 'y = LAG(W) + u'. Regressors go in a formula, as in 'y ~ x1 + x2'."
                );
                return null;
        }
    }
}
