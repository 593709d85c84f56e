using SpatialDsl.Language.Diagnostics;
using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Syntax;

namespace SpatialDsl.Language.Binding;

/// <summary>Binds a formula's column or call, and the arithmetic inside it.</summary>
internal sealed class VariableBinder(FilterScope scope, Reporter reporter)
{
    private static readonly string[] Functions =
        ["log", "exp", "sqrt", "abs", "sin", "cos", "I", "factor", "slag", "lag", "diff"];

    /// <summary>Stands in for a part that was reported, so that binding goes on to find other mistakes.</summary>
    private static readonly Constant Invalid = new(double.NaN);

    // Whether the node is within the argument of sin or cos, where pi is the number.
    private bool isInAngle;

    /// <summary>The variable, or null after a mistake.</summary>
    public Variable? Bind(Node node)
    {
        var reportedBefore = reporter.Count;
        Variable variable = node switch
        {
            NameNode column => new(column.Text, new ColumnReference(column.Text)),
            CallNode { Head: "factor", Arguments: [NameNode column] } => new(
                reporter.TextOf(node.Extent),
                new ColumnReference(column.Text),
                IsFactor: true
            ),
            CallNode { Head: "factor" } => new(
                "",
                Fail(DiagnosticKinds.BadArguments, node, "factor takes one column. Write 'factor(region)'.")
            ),
            _ => new(reporter.TextOf(node.Extent), BindExpression(node)),
        };
        return reporter.Count == reportedBefore ? variable : null;
    }

    private Expression BindExpression(Node node) =>
        node switch
        {
            NameNode { Text: "pi", IsQuoted: false } when isInAngle => new Constant(Math.PI),
            NameNode column => new ColumnReference(column.Text),
            NumberNode { Value: < double.PositiveInfinity } number => new Constant(number.Value),
            NumberNode => Fail(
                DiagnosticKinds.BadArithmetic,
                node,
                $"{reporter.Quote(node)} is too large. Write a number below 1e308."
            ),
            ParenthesesNode parentheses => BindExpression(parentheses.Inner),
            SignedNode signed => WithSign(signed, BindExpression(signed.Operand)),
            ChainNode { FirstOperator: ':' } => Fail(
                DiagnosticKinds.BadArithmetic,
                node,
                "':' is not arithmetic. Inside a call, multiply with '*'."
            ),
            ChainNode { FirstOperator: '^' } tower => BindPowers(tower),
            ChainNode chain => chain.Links.Aggregate(BindExpression(chain.First), (left, link) =>
                new Arithmetic(link.Operator.Symbol, left, BindExpression(link.Operand))
            ),
            _ => BindCall((CallNode)node),
        };

    /// <summary>Powers group from the right and bind tighter than a sign: −a^−b^c is −(a^(−(b^c))).</summary>
    private Expression BindPowers(ChainNode tower)
    {
        Expression? exponent = null;
        foreach (var operand in tower.Operands.Reverse())
        {
            var signed = operand as SignedNode;
            var power = BindExpression(signed?.Operand ?? operand);
            exponent = WithSign(signed, exponent is null ? power : new Arithmetic('^', power, exponent));
        }

        return exponent!;
    }

    private static Expression WithSign(SignedNode? signed, Expression value) =>
        signed?.Sign.Symbol == '-' ? new Negation(value) : value;

    private Expression BindCall(CallNode call) =>
        call switch
        {
            { Head: "I", Arguments: [var argument] } => BindExpression(argument),
            { Head: "log" or "exp" or "sqrt" or "abs", Arguments: [var argument] } => new FunctionCall(
                call.Head,
                BindExpression(argument)
            ),
            { Head: "sin" or "cos", Arguments: [var argument] } => new FunctionCall(call.Head, BindAngle(argument)),
            { Head: "slag", Arguments: [var argument, var weights] } => new SpatialLag(
                BindExpression(argument),
                scope.BindWeights(weights) ?? ""
            ),
            { Head: "lag", Arguments: [var argument] } => Earlier(argument, 1),
            { Head: "lag", Arguments: [var argument, NumberNode { Value: >= 1 and <= Limits.TimeLag and var k }] }
                when k % 1 == 0 => Earlier(argument, (int)k),
            { Head: "lag", Arguments: [_, NameNode name] } => Fail(
                DiagnosticKinds.BadArguments,
                call,
                $"lag goes back in time, by a number of periods. For a spatial lag, write 'slag(x, {name.Text})'."
            ),
            { Head: "lag" } => Fail(
                DiagnosticKinds.BadArguments,
                call,
                $"lag takes a value and a whole number of periods from 1 to {Limits.TimeLag}. Write 'lag(x)' or 'lag(x, 2)', once for each lag."
            ),
            { Head: "diff", Arguments: [var argument] } => new Difference(BindExpression(argument)),
            { Head: "diff" } => Fail(
                DiagnosticKinds.BadArguments,
                call,
                "diff takes one argument. Write 'diff(x)', or 'I(x - lag(x, 4))' for a change over several periods."
            ),
            { Head: "slag" } => Fail(
                DiagnosticKinds.BadArguments,
                call,
                "slag takes a value and a name of weights. Write 'slag(x, W)'."
            ),
            { Head: "factor" } => Fail(
                DiagnosticKinds.BadArithmetic,
                call,
                "A factor is not a number. Make it a term of its own, or write 'factor(c):x' or 'slag(factor(c), W)'."
            ),
            { Head: { } head } when Functions.Contains(head) => Fail(
                DiagnosticKinds.BadArguments,
                call,
                $"{head} takes one argument. Write '{head}(x)'."
            ),
            _ => Fail(
                DiagnosticKinds.UnknownFunction,
                call.Callee,
                $"{reporter.Quote(call.Callee)} is not a function. {Advice(call.Callee.Text)}"
            ),
        };

    private Expression BindAngle(Node argument)
    {
        (var wasInAngle, isInAngle) = (isInAngle, true);
        var angle = BindExpression(argument);
        isInAngle = wasInAngle;
        return angle;
    }

    /// <summary>A lag of a lag is one longer lag.</summary>
    private TimeLag Earlier(Node argument, int periods) =>
        BindExpression(argument) is var value && value is TimeLag inner
            ? inner with { Periods = inner.Periods + periods }
            : new(value, periods);

    private static string Advice(string function) =>
        function switch
        {
            "ln" => "Write 'log', which is the natural logarithm.",
            "log10" or "log2" => $"Write 'I(log(x)/log({function[3..]}))'.",
            "log1p" => "Write 'log(1 + x)'.",
            "poly" => "Write the powers out, as in 'x + I(x^2)'.",
            "C" or "as.factor" => "Write 'factor(column)'.",
            "lead" => "Make a later value a column of the data. For an earlier one, write 'lag(x)'.",
            "PAST" => "For last period's response, add 'y = PAST + u' to the spec. For a regressor's, write 'lag(x)'.",
            "LAG" =>
                "For a spatial lag of the response, add 'y = LAG(W) + u' to the spec. For a regressor's, write 'slag(x, W)'.",
            _ when Keywords.IsReserved(function) => "Effects and filters go in the disturbance, as in 'u = RE + SAR(W)'.",
            _ => Reporter.Suggest(function, Functions, $"Write one of {string.Join(", ", Functions)}."),
        };

    private Constant Fail(DiagnosticKind kind, Node node, string message)
    {
        reporter.Report(kind, node, message);
        return Invalid;
    }
}
