using SpatialDsl.Language.Diagnostics;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Syntax;

namespace SpatialDsl.Language.Binding;

/// <summary>Binds a process in time: its numbers, and then an optional filter.</summary>
internal sealed class ProcessBinder(FilterScope scope, Reporter reporter)
{
    private static readonly Dictionary<string, TermForm> Forms = TermKinds
        .Definitions.SelectMany(definition => definition.Forms)
        .ToDictionary(form => form.Keyword);

    /// <summary>A bare word that names a filter is that filter, whatever else it could mean.</summary>
    public bool IsProcess(Node node) => Forms.ContainsKey(node.Head ?? "") && (node is CallNode || !scope.IsFilter(node));

    /// <summary>The term, or null after a mistake.</summary>
    public WrittenTerm? Bind(Node node)
    {
        var (word, arguments) = (node.Head!, (node as CallNode)?.Arguments ?? []);
        var (form, count) = (Forms[word], Forms[word].Example.Length);
        var example = string.Join(", ", form.Example.Select(ModelPrinter.Number));
        var numbers = arguments.TakeWhile(argument => argument is NumberNode or SignedNode).ToList();
        if (numbers.Count != count || arguments.Count > count + 1 || node is CallNode { Arguments: [] })
        {
            var advice =
                count == 0
                    ? $". Write '{word}' or '{word}(SAR(W))'."
                    : $", and then a filter or none. Write '{word}({example})' or '{word}({example}, SAR(W))'.";
            reporter.Report(DiagnosticKinds.BadArguments, node, $"{word} takes {form.Takes}{advice}");
            return null;
        }

        var counts = numbers.Where((number, j) => j >= form.Fractions || number is not NumberNode);
        if (
            counts.FirstOrDefault(number => number is not NumberNode { Value: var value } || value != Math.Floor(value)) is
            { } odd
        )
        {
            reporter.Report(
                DiagnosticKinds.BadOrder,
                odd,
                $"{reporter.Quote(odd)} is not a count. Write a whole number with no sign."
            );
            return null;
        }

        var term = form.Create([.. numbers.Select(number => Math.Min(((NumberNode)number).Value, int.MaxValue))]);
        if (term.Definition.Objection(term) is { } objection)
        {
            reporter.Report(DiagnosticKinds.BadOrder, node, objection);
            return null;
        }

        return new(node, term, arguments.Count > count ? scope.BindFilter(arguments[^1]) : null);
    }
}
