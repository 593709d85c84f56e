using SpatialDsl.Language.Diagnostics;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Syntax;

namespace SpatialDsl.Language.Binding;

/// <summary>Binds a process in time: its whole numbers, and then an optional filter.</summary>
internal sealed class ProcessBinder(FilterScope scope, Reporter reporter)
{
    private static readonly Dictionary<string, Form> Forms = new()
    {
        ["AR1"] = new(0, "one filter or none", "", _ => new(TermKind.Ar1)),
        ["SLOPE"] = new(0, "one filter or none", "", _ => new(TermKind.Slope)),
        ["RW"] = new(0, "one filter or none", "", _ => new(TermKind.Walk)),
        ["SEASON"] = new(1, "the number of periods in a cycle", "12", n => new(TermKind.Season) { SeasonLength = n[0] }),
        ["AR"] = new(1, "its order", "2", n => Arima(n[0], 0, 0)),
        ["MA"] = new(1, "its order", "1", n => Arima(0, 0, n[0])),
        ["ARIMA"] = new(3, "the orders p, d and q", "1, 1, 0", n => Arima(n[0], n[1], n[2])),
    };

    /// <summary>A bare word that names a filter is that filter, whatever else it could mean.</summary>
    public bool IsProcess(Node node) => Forms.ContainsKey(node.Head ?? "") && (node is CallNode || !scope.IsFilter(node));

    /// <summary>The term, or null after a mistake.</summary>
    public WrittenTerm? Bind(Node node)
    {
        var (word, arguments) = (node.Head!, (node as CallNode)?.Arguments ?? []);
        var form = Forms[word];
        var numbers = arguments.TakeWhile(argument => argument is NumberNode or SignedNode).ToList();
        if (numbers.Count != form.Numbers || arguments.Count > form.Numbers + 1 || node is CallNode { Arguments: [] })
        {
            var advice =
                form.Numbers == 0
                    ? $". Write '{word}' or '{word}(SAR(W))'."
                    : $", and then a filter or none. Write '{word}({form.Example})' or '{word}({form.Example}, SAR(W))'.";
            reporter.Report(DiagnosticKinds.BadArguments, node, $"{word} takes {form.Takes}{advice}");
            return null;
        }

        if (numbers.Find(number => number is not NumberNode { Value: var value } || value != Math.Floor(value)) is { } odd)
        {
            reporter.Report(
                DiagnosticKinds.BadOrder,
                odd,
                $"{reporter.Quote(odd)} is not a count. Write a whole number with no sign."
            );
            return null;
        }

        var term = form.Create([.. numbers.Select(number => (int)Math.Min(((NumberNode)number).Value, int.MaxValue))]);
        if (Objection(term) is { } objection)
        {
            reporter.Report(DiagnosticKinds.BadOrder, node, objection);
            return null;
        }

        return new(node, term, arguments.Count > form.Numbers ? scope.BindFilter(arguments[^1]) : null);
    }

    private static ModelTerm Arima(int p, int d, int q) => new(TermKind.Arima) { Order = new(p, d, q) };

    private static string? Objection(ModelTerm term) =>
        term switch
        {
            { Kind: TermKind.Season, SeasonLength: < 2 or > Limits.SeasonLength } =>
                $"A cycle has from 2 to {Limits.SeasonLength} periods. Write 4 for quarters, or 12 for months.",
            { Kind: TermKind.Arima, Order: (0, 0, 0) } =>
                "With all its orders 0 this is white noise. Write 'IID', or a filter alone.",
            { Order.D: > 1 } => "d is 0 or 1. For a trend as well, add 'SLOPE'.",
            { Order.P: > Limits.SerialOrder } or { Order.Q: > Limits.SerialOrder } =>
                $"The orders p and q are at most {Limits.SerialOrder}. For a longer cycle, add 'SEASON(m)'.",
            _ => null,
        };

    private sealed record Form(int Numbers, string Takes, string Example, Func<int[], ModelTerm> Create);
}
