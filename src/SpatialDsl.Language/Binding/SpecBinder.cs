using SpatialDsl.Language.Diagnostics;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Syntax;

namespace SpatialDsl.Language.Binding;

/// <summary>Sorts a spec's statements by their left sides, and assembles the model from their meanings.</summary>
internal sealed class SpecBinder(Reporter reporter)
{
    private const string FormulaKey = "~";

    private readonly Dictionary<string, Statement> statements = [];
    private readonly FilterScope scope = new(reporter);
    private bool hasStrayStatement;

    public static Model? Bind(Document document, Reporter reporter) => new SpecBinder(reporter).Bind(document);

    private Model? Bind(Document document)
    {
        // 'variance' and 'UNIT' may be names of filters, which is known only once the other names are.
        foreach (var statement in document.Statements.OrderBy(each => each.Left.Head == ScalingBinder.Keyword))
        {
            Sort(statement);
        }

        var model = Find("u") is { } disturbance ? new DisturbanceBinder(scope, reporter).Bind(disturbance.Right) : null;
        if (Find("u") is null && !hasStrayStatement)
        {
            reporter.Report(
                DiagnosticKinds.MissingStatement,
                document.Statements is [var first, ..] ? first.Extent : default,
                "The spec has no disturbance. Add a statement such as 'u = RE + IID', or 'u = IID' for least squares."
            );
        }

        // A statement with a mistake may be the one that was meant to use a name.
        scope.CheckDefinitions(reportUnused: reporter.Count == 0);

        model = Find("y") is { } lag ? new LagBinder(scope, reporter).Bind(lag.Right, model) : model;
        var formula = Find(FormulaKey) is { } written ? new FormulaBinder(scope, reporter).Bind(written) : null;
        model = Find(ScalingBinder.Keyword) is { } variance ? ScalingBinder.Bind(variance.Right, model, reporter) : model;
        model = model is null ? null : model with { Formula = formula, Documentation = document.Documentation };

        return Find("method") is { } method && MethodBinder.Bind(method.Right, model, reporter) is { } bound && model is not null
            ? model with
            {
                Method = bound,
            }
            : model;
    }

    private Statement? Find(string key) => statements.TryGetValue(key, out var statement) ? statement : null;

    private void Sort(Statement statement)
    {
        if (statement.IsFormula)
        {
            Keep(FormulaKey, statement, "formula");
        }
        else if (statement.Left is not NameNode { IsQuoted: false, Text: var name })
        {
            ReportStray(
                statement,
                $"{reporter.Quote(statement.Left)} is not a name to define. For a formula, write '~' in place of '='."
            );
        }
        else if (Keywords.Statements.Contains(name) || (name == ScalingBinder.Keyword && !scope.IsFilter(statement.Right)))
        {
            Keep(name, statement, $"'{name} =' statement");
        }
        else if (IntendedKeyword(statement.Right) is { } keyword)
        {
            ReportStray(statement, $"{reporter.Quote(statement.Left)} does not begin a statement. Did you mean '{keyword}'?");
        }
        else if (statement.Right is ChainNode chain)
        {
            ReportStray(
                statement,
                scope.IsFilter(chain.First)
                    ? "A name stands for one filter. To combine SAR and SMA, write 'SARMA(W, M)'."
                    : "Only a filter can be named, as in 'A = SAR(W)'. For a formula, write '~' in place of '='."
            );
        }
        else
        {
            scope.Define(name, statement);
        }
    }

    /// <summary>The statement that a right side belongs in, judged by its keywords.</summary>
    private static string? IntendedKeyword(Node right)
    {
        var heads = (right is ChainNode chain ? chain.Operands : [right]).Select(operand => operand.Head).ToList();

        // A bare word may be the name of a filter.
        var callsOrSums = right is NameNode ? [] : heads;
        return heads.Contains("LAG") || callsOrSums.Contains("PAST") ? "y"
            : callsOrSums.Contains("INVERSE") ? ScalingBinder.Keyword
            : callsOrSums.Intersect(Keywords.Processes).Any() ? "u"
            : heads.Intersect(Keywords.Summands).Any() ? "u"
            : heads.Intersect(Keywords.Methods).Any() ? "method"
            : null;
    }

    private void Keep(string key, Statement statement, string description)
    {
        if (statements.ContainsKey(key))
        {
            reporter.Report(
                DiagnosticKinds.RepeatedStatement,
                statement,
                $"The spec already has a {description}. Keep only one."
            );
        }
        else
        {
            statements.Add(key, statement);
        }
    }

    private void ReportStray(Statement statement, string message)
    {
        hasStrayStatement = true;
        reporter.Report(DiagnosticKinds.UnknownStatement, statement.Left, message);
        if (statement.Left.Head is { } name)
        {
            scope.Excuse(name);
        }
    }
}
