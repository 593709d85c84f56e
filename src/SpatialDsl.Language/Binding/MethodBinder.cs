using SpatialDsl.Language.Diagnostics;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Syntax;

namespace SpatialDsl.Language.Binding;

/// <summary>Binds the right side of <c>method = ...</c>.</summary>
internal static class MethodBinder
{
    /// <summary>The method, checked against the model if there is one.</summary>
    public static EstimationMethod? Bind(Node node, Model? model, Reporter reporter)
    {
        var method = node switch
        {
            NameNode { Head: "ML" } => new(MethodKind.MaximumLikelihood),
            NameNode { Head: "FGLS" } => new(MethodKind.SwamyArora),
            NameNode { Head: "GM" } => new(MethodKind.FullyWeightedMoments),
            NameNode { Head: "IV" } => new(MethodKind.Instruments),
            { Head: "ML" } => Fail(DiagnosticKinds.BadArguments, node, "ML takes no arguments. Write 'ML' alone.", reporter),
            { Head: "IV" } => Fail(
                DiagnosticKinds.BadArguments,
                node,
                "IV takes no arguments. Instruments follow a bar in the formula, as in 'y ~ p + x | z + x'.",
                reporter
            ),
            { Head: "FGLS" or "GM" or "MEAN" } => BindVariant(node, reporter),
            _ => ReportUnknown(node.Word, reporter),
        };

        if (
            method is not null
            && model is not null
            && MethodSuitability.Objection(method, node is CallNode, model) is { } objection
        )
        {
            reporter.Report(DiagnosticKinds.UnsuitableMethod, node, objection);
        }

        return method;
    }

    private static EstimationMethod? BindVariant(Node node, Reporter reporter)
    {
        var variants = MethodVariant.All.Where(variant => variant.Family == node.Head).ToList();
        var advice = $"Write one of {string.Join(", ", variants.Select(variant => variant.Text))}.";
        if (node is not CallNode { Arguments: [NameNode argument] })
        {
            return Fail(DiagnosticKinds.BadArguments, node, $"{node.Head} takes one word as its argument. {advice}", reporter);
        }

        if (variants.Find(variant => variant.Argument == argument.Head) is { } found)
        {
            return found.Method;
        }

        var hint = Reporter.Suggest(argument.Text, variants.Select(variant => variant.Argument), advice);
        return Fail(
            DiagnosticKinds.UnknownMethod,
            argument,
            $"{reporter.Quote(argument)} is not a kind of {node.Head}. {hint}",
            reporter
        );
    }

    private static EstimationMethod? ReportUnknown(Node word, Reporter reporter)
    {
        var advice = "Write ML, FGLS, GM, IV, MEAN(ML) or MEAN(GM).";
        var hint =
            word.Head is "OLS" ? "For least squares, write 'u = IID' and no method."
            : word.Head is "TSLS" or "STSLS" or "iv" ? "For two-stage least squares, write 'IV'."
            : word.Head is { } head ? Reporter.Suggest(head, Keywords.Methods, advice)
            : advice;
        return Fail(DiagnosticKinds.UnknownMethod, word, $"{reporter.Quote(word)} is not a method. {hint}", reporter);
    }

    private static EstimationMethod? Fail(DiagnosticKind kind, Node node, string message, Reporter reporter)
    {
        reporter.Report(kind, node, message);
        return null;
    }
}
