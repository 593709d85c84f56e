using SpatialDsl.Language.Diagnostics;
using SpatialDsl.Language.Syntax;

namespace SpatialDsl.Language.Binding;

/// <summary>A filter before it has a number. It compares by reference: each one written out has its own parameters.</summary>
internal sealed class WrittenFilter(string? sarWeights, string? smaWeights)
{
    public string? SarWeights => sarWeights;

    public string? SmaWeights => smaWeights;
}

/// <summary>The names of filters, and the binding of filters and weights. A null result has been reported.</summary>
internal sealed class FilterScope(Reporter reporter)
{
    private readonly List<Statement> definitions = [];
    private readonly HashSet<string> used = [];
    private readonly List<string> resolving = [];
    private readonly Dictionary<string, WrittenFilter?> resolved = new() { ["A1"] = new("W1", "M1"), ["A2"] = new("W2", "M2") };

    public void Define(string name, Statement definition)
    {
        if (Keywords.IsReserved(name))
        {
            reporter.Report(
                DiagnosticKinds.ReservedName,
                definition.Left,
                $"'{name}' is a keyword. Give the filter another name, such as 'A'."
            );
        }
        else if (DefinitionOf(name) is not null)
        {
            reporter.Report(
                DiagnosticKinds.DuplicateName,
                definition.Left,
                $"{reporter.Quote(definition.Left)} is already defined. Remove this definition, or give it another name."
            );
        }
        else
        {
            definitions.Add(definition);
            resolved.Remove(name);
        }
    }

    /// <summary>Lets a name whose definition was refused be used without a second diagnostic.</summary>
    public void Excuse(string name)
    {
        if (!Keywords.IsReserved(name) && DefinitionOf(name) is null)
        {
            resolved[name] = null;
        }
    }

    public bool IsFilter(Node node) => node.Head is { } head && (Keywords.Filters.Contains(head) || IsFilterName(head));

    /// <summary>Binds the definitions that the disturbance did not reach.</summary>
    public void CheckDefinitions(bool reportUnused)
    {
        var sound = definitions.Where(definition => Resolve(definition.Left) is not null).ToList();
        foreach (var definition in sound.Where(definition => reportUnused && !used.Contains(definition.Left.Head!)))
        {
            reporter.Report(
                DiagnosticKinds.UnusedName,
                definition.Left,
                $"{reporter.Quote(definition.Left)} is never used. Use it in the 'u =' statement, or remove it."
            );
        }
    }

    public WrittenFilter? BindFilter(Node node)
    {
        switch (node)
        {
            case CallNode { Head: "SAR", Arguments: [var w] }:
                return BindWeights(w) is { } sar ? new(sar, null) : null;
            case CallNode { Head: "SMA", Arguments: [var m] }:
                return BindWeights(m) is { } sma ? new(null, sma) : null;
            case CallNode { Head: "SARMA", Arguments: [var w, var m] }:
                return (BindWeights(w), BindWeights(m)) is ({ } first, { } second) ? new(first, second) : null;
            case { Head: "SAR" or "SMA" }:
                return Fail(
                    DiagnosticKinds.BadArguments,
                    node,
                    $"{node.Head} takes one name of weights. Write '{node.Head}(W)'."
                );
            case { Head: "SARMA" }:
                return Fail(
                    DiagnosticKinds.BadArguments,
                    node,
                    "SARMA takes two names of weights. Write 'SARMA(W, M)' or 'SARMA(W, W)'."
                );
            case NameNode { Head: { } name } when IsFilterName(name):
                used.Add(name);
                return Resolve(node);
            case CallNode { Head: { } name } call when IsFilterName(name):
                return Fail(
                    DiagnosticKinds.BadArguments,
                    node,
                    $"A named filter takes no arguments. Write {reporter.Quote(call.Callee)} alone."
                );
            default:
                var hint = Suggest(node, []) ?? "Write SAR(W), SMA(W), SARMA(W, M), or a name defined as in 'A = SAR(W)'.";
                return Fail(DiagnosticKinds.UnknownFilter, node.Word, $"{reporter.Quote(node.Word)} is not a filter. {hint}");
        }
    }

    /// <summary>What an unknown word may have been meant as, among the filters and some other keywords.</summary>
    public string? Suggest(Node unknown, string[] keywords)
    {
        var candidates = keywords
            .Concat(Keywords.Filters)
            .Concat(definitions.Select(each => each.Left.Head!))
            .Union(resolved.Keys);
        if (unknown.Head is not { } word || Keywords.IsReserved(word) || Suggestions.Closest(word, candidates) is not { } closest)
        {
            return null;
        }

        // A is one letter from A1, but is more likely a name whose definition was forgotten.
        return
            unknown is NameNode && !Keywords.IsReserved(closest) && !keywords.Contains(closest) && DefinitionOf(closest) is null
            ? $"Define it, as in '{word} = SAR(W)', unless you meant '{closest}'."
            : $"Did you mean '{closest}'?";
    }

    public string? BindWeights(Node node)
    {
        var problem = node switch
        {
            NameNode { Head: { } name } when IsFilterName(name) => "names a filter, not weights. Give the weights another name",
            NameNode { Head: { } name } when Keywords.IsReserved(name) =>
                "is a keyword. Give the weights another name, such as 'W'",
            NameNode { Head: { } name } when Characters.IsAsciiIdentifier(name) => null,
            CallNode when IsFilter(node) =>
                "is a filter, not weights. Write a name such as 'W', and combine filters as 'SARMA(W, M)'",
            _ => "is not a name of weights. Write ASCII letters, digits and '_', as in 'W' or 'W_roads'",
        };
        if (problem is null)
        {
            return node.Head;
        }

        reporter.Report(DiagnosticKinds.BadWeights, node, $"{reporter.Quote(node)} {problem}.");
        return null;
    }

    private bool IsFilterName(string name) => resolved.ContainsKey(name) || DefinitionOf(name) is not null;

    private Statement? DefinitionOf(string name) => definitions.Find(definition => definition.Left.Head == name);

    private WrittenFilter? Resolve(Node use)
    {
        var name = use.Head!;
        if (resolved.TryGetValue(name, out var known))
        {
            return known;
        }

        if (resolving.Contains(name))
        {
            return Fail(
                DiagnosticKinds.CircularName,
                use,
                $"{reporter.Quote(use)} is defined in terms of itself. Define it as a filter, such as 'SAR(W)'."
            );
        }

        resolving.Add(name);
        var filter = BindFilter(DefinitionOf(name)!.Right);
        resolving.Remove(name);
        return resolved[name] = filter;
    }

    private WrittenFilter? Fail(DiagnosticKind kind, Node node, string message)
    {
        reporter.Report(kind, node, message);
        return null;
    }
}
