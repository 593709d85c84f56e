using SpatialDsl.Language.Diagnostics;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Syntax;

namespace SpatialDsl.Language.Binding;

/// <summary>Binds each summand on the right side of <c>u = ...</c>.</summary>
internal sealed class DisturbanceBinder(FilterScope scope, Reporter reporter)
{
    private readonly TermList terms = new(reporter);
    private readonly ProcessBinder processes = new(scope, reporter);

    /// <summary>The model of the disturbance alone, or null after a mistake.</summary>
    public Model? Bind(Node right)
    {
        var reportedBefore = reporter.Count;
        BindSum(right, BindSummand);
        var model = terms.ToModel();
        return reporter.Count == reportedBefore ? model : null;
    }

    private void BindSum(Node node, Func<Node, WrittenTerm?> bind)
    {
        var sum = node is ChainNode { IsSum: true } chain ? chain : null;
        terms.Add(bind(sum?.First ?? node));
        foreach (var link in sum?.Links ?? [])
        {
            terms.Add(
                link.Operator.Symbol == '+'
                    ? bind(link.Operand)
                    : Fail(
                        DiagnosticKinds.UnknownSummand,
                        link.Operator,
                        "Nothing can be subtracted from the disturbance. Write '+', and put '- 1' in the formula."
                    )
            );
        }
    }

    private WrittenTerm? BindSummand(Node node) =>
        node switch
        {
            { Head: "RE" } => EffectBinder.Bind(node, scope, reporter),
            NameNode { Head: "FE" } => new(node, new(TermKind.FixedUnit)),
            CallNode { Head: "FE", Arguments: [NameNode { Head: "time" }] } => new(node, new(TermKind.FixedPeriod)),
            { Head: "FE" } => Fail(
                DiagnosticKinds.BadArguments,
                node,
                "Write 'FE' for units or 'FE(time)' for periods. For other groups, put 'factor(column)' in the formula."
            ),
            NameNode { Head: "IID" } => new(node, new(TermKind.Noise)),
            { Head: "IID" } => Fail(DiagnosticKinds.BadArguments, node, "IID takes no arguments. Write 'IID' alone."),
            { Head: "LAG" } => Fail(
                DiagnosticKinds.UnknownSummand,
                node,
                "A lag of the response is not part of the disturbance. Write the statement 'y = LAG(W) + u'."
            ),
            _ when processes.IsProcess(node) => processes.Bind(node),
            CallNode { Head: "COMMON", Arguments: [var shared] } => BindCommon(shared),
            _ when scope.IsFilter(node) => new(node, new(TermKind.Noise), scope.BindFilter(node)),
            { Head: "COMMON" } => Fail(
                DiagnosticKinds.BadArguments,
                node,
                "COMMON takes one sum of processes. Write 'COMMON(IID)' or 'COMMON(SLOPE + RW)'."
            ),
            _ => ReportUnknown(node),
        };

    private WrittenTerm? BindCommon(Node shared)
    {
        BindSum(shared, BindCommonTerm);
        return null;
    }

    private WrittenTerm? BindCommonTerm(Node node)
    {
        const string Constant =
            "The units already share the constant, so add up SLOPE, SEASON(m), RW, IID, AR1 or ARIMA(p, d, q).";
        if (node.Head is "RE" or "FE" || node is CallNode { Head: "COMMON" })
        {
            return Fail(DiagnosticKinds.BadCommon, node, $"{node.Head} cannot be part of COMMON. {Constant}");
        }

        return BindSummand(node) switch
        {
            null => null,
            { Filter: not null } => Fail(
                DiagnosticKinds.BadCommon,
                node,
                "A common path is the same for all units, so it takes no filter. Remove the filter; white noise is 'IID'."
            ),
            var written => written with { Term = written.Term with { IsCommon = true } },
        };
    }

    private WrittenTerm? ReportUnknown(Node node)
    {
        // One letter is a filter's name that was never defined, however near it is to AR or MA.
        var hint =
            scope.Suggest(node, node.Head?.Length == 1 ? [] : [.. Keywords.Summands, .. Keywords.Processes])
            ?? "Add up effects (RE, FE, SLOPE, SEASON(m)) and shocks (IID, AR1, RW, ARIMA(p, d, q), SAR(W), SMA(W), SARMA(W, M) or a name defined as in 'A = SAR(W)').";
        return Fail(
            DiagnosticKinds.UnknownSummand,
            node.Word,
            $"{reporter.Quote(node.Word)} is not an effect or a remainder. {hint}"
        );
    }

    private WrittenTerm? Fail(DiagnosticKind kind, Node node, string message)
    {
        reporter.Report(kind, node, message);
        return null;
    }
}
