using SpatialDsl.Language.Diagnostics;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Syntax;

namespace SpatialDsl.Language.Binding;

/// <summary>Binds <c>RE</c>, with its optional filter and group.</summary>
internal static class EffectBinder
{
    /// <summary>The effect, or null after a mistake.</summary>
    public static WrittenTerm? Bind(Node node, FilterScope scope, Reporter reporter)
    {
        if (node is not CallNode call)
        {
            return new(node, new(TermKind.Effect));
        }

        var groups = call.Arguments.OfType<ChainNode>().Where(chain => chain.FirstOperator == ':').ToList();
        var filters = call.Arguments.Where(argument => argument is not ChainNode { FirstOperator: ':' }).ToList();
        if (call.Arguments.Count == 0 || groups.Count > 1 || filters.Count > 1)
        {
            reporter.Report(
                DiagnosticKinds.BadArguments,
                call,
                "RE takes a filter, a group, or one of each. Write 'RE', 'RE(SAR(W))', 'RE(by: g)' or 'RE(SAR(W), by: g)'."
            );
            return null;
        }

        if (filters is [NameNode name] && groups is [] && IsUnlikeAnyFilter(name, scope))
        {
            var text = reporter.Excerpt(name);
            reporter.Report(
                DiagnosticKinds.UnknownFilter,
                name,
                $"'{text}' is not a filter. Define it, or write 'by: {text}' for a group or 'SAR({text})' for weights."
            );
            return null;
        }

        var filter = filters is [var written] ? scope.BindFilter(written) : null;
        var group = groups is [var labelled] ? BindGroup(labelled, reporter) : null;
        return groups.Count > 0 && group is null ? null : new(node, new(TermKind.Effect) { Group = group }, filter);
    }

    private static bool IsUnlikeAnyFilter(NameNode name, FilterScope scope) =>
        !scope.IsFilter(name) && !Keywords.IsReserved(name.Text) && scope.Suggest(name, []) is null;

    private static string? BindGroup(ChainNode argument, Reporter reporter)
    {
        switch (argument)
        {
            case { First: not NameNode { Head: "by" } }:
                reporter.Report(
                    DiagnosticKinds.BadArguments,
                    argument.First,
                    $"{reporter.Quote(argument.First)} is not a label of RE. Write 'by'."
                );
                return null;
            case { Links: [{ Operand: NameNode { Text: "mu" or "e" } column }] }:
                reporter.Report(
                    DiagnosticKinds.BadGroup,
                    column,
                    $"This group's variance would be 'sigma2_{column.Text}', which names another parameter. Rename the column."
                );
                return null;
            case { Links: [{ Operand: NameNode column }] }:
                return column.Text;
            default:
                reporter.Report(
                    DiagnosticKinds.BadGroup,
                    argument,
                    "A group is one column. Write 'by: column', with backticks if it needs them."
                );
                return null;
        }
    }
}
