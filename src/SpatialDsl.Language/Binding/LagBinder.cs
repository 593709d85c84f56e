using SpatialDsl.Language.Diagnostics;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Syntax;

namespace SpatialDsl.Language.Binding;

/// <summary>Binds the right side of <c>y = LAG(W) + PAST + PAST(W) + u</c>, which may have any of the three.</summary>
internal sealed class LagBinder(FilterScope scope, Reporter reporter)
{
    private const string Form =
        "This statement adds u to any of LAG(W), PAST and PAST(W), as in 'y = LAG(W) + u'. Regressors go in a formula, as in 'y ~ x1 + x2'.";

    private string? lag, past;
    private bool hasOwnPast;

    /// <summary>The model with these lags. It is null if the disturbance had a mistake.</summary>
    public Model? Bind(Node right, Model? model)
    {
        if (
            right is not ChainNode chain
            || chain.Links.Any(link => link.Operator.Symbol != '+')
            || chain.Operands.Count(IsDisturbance) != 1
        )
        {
            reporter.Report(DiagnosticKinds.BadLag, right, Form);
            return model;
        }

        foreach (var operand in chain.Operands.Where(operand => !IsDisturbance(operand)))
        {
            if (Bind(operand) is var (kind, node, message))
            {
                reporter.Report(kind, node ?? right, message);
            }
        }

        if (lag is not null && past is not null && lag != past)
        {
            reporter.Report(
                DiagnosticKinds.BadLag,
                right,
                $"LAG and PAST need the same weights. Write 'LAG({lag})' with 'PAST({lag})'."
            );
        }

        model = model is null ? null : model with { LagWeights = lag, HasOwnPast = hasOwnPast, PastWeights = past };
        if (model is { IsDynamic: true } && model.Terms.FirstOrDefault(term => term.Definition.NeedsSpacing) is { } lasting)
        {
            reporter.Report(
                DiagnosticKinds.UnsuitablePast,
                chain.Operands.First(operand => operand.Head == "PAST"),
                $"With {ModelPrinter.NameOf(lasting)} the disturbance is correlated with last period's response, so PAST would be biased. Keep only one of the two. Trends and seasons can go in the formula."
            );
        }

        return model;
    }

    private static bool IsDisturbance(Node node) => node is NameNode { Head: "u" };

    /// <summary>Takes one summand, or says what is wrong with it. Without a node, the fault is the whole statement's.</summary>
    private (DiagnosticKind Kind, Node? Node, string Message)? Bind(Node operand)
    {
        switch (operand)
        {
            case CallNode { Head: "LAG", Arguments: [var weights] } when lag is null:
                lag = scope.BindWeights(weights);
                return null;
            case NameNode { Head: "PAST" } when !hasOwnPast:
                hasOwnPast = true;
                return null;
            case CallNode { Head: "PAST", Arguments: [NumberNode] }:
                return (
                    DiagnosticKinds.BadArguments,
                    operand,
                    "PAST looks back one period, and takes no number. For a longer memory, leave it out and write AR(p) in the disturbance."
                );
            case CallNode { Head: "PAST", Arguments: [var weights] } when past is null:
                past = scope.BindWeights(weights);
                return null;
            case CallNode { Head: "LAG" or "PAST", Arguments: [_] } or NameNode { Head: "PAST" }:
                return (DiagnosticKinds.BadLag, operand, "The statement already has a term of this kind. Keep only one.");
            case { Head: "LAG" }:
                return (DiagnosticKinds.BadArguments, operand, "LAG takes one name of weights. Write 'LAG(W)'.");
            case { Head: "PAST" }:
                return (
                    DiagnosticKinds.BadArguments,
                    operand,
                    "PAST takes one name of weights, or none. Write 'PAST' or 'PAST(W)'."
                );
            case CallNode { Head: "lag", Arguments: [NameNode { Head: "y" }, ..] }:
                return (DiagnosticKinds.BadLag, operand, "Last period's response is written 'PAST', as in 'y = PAST + u'.");
            case CallNode { Head: { } head } call when Suggestions.Closest(head, ["LAG"]) is not null:
                return (DiagnosticKinds.BadLag, call.Callee, $"'{head}' is not the spatial lag. Did you mean 'LAG'?");
            case { Head: { } head } when Suggestions.Closest(head, ["PAST"]) is not null:
                return (DiagnosticKinds.BadLag, operand.Word, $"'{head}' is not the time lag. Did you mean 'PAST'?");
            default:
                return (DiagnosticKinds.BadLag, null, Form);
        }
    }
}
