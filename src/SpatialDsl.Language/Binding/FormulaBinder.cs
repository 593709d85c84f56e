using SpatialDsl.Language.Diagnostics;
using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Syntax;

namespace SpatialDsl.Language.Binding;

/// <summary>Binds <c>response ~ terms</c>. Outside a call, operators combine terms and do no arithmetic.</summary>
internal sealed class FormulaBinder(FilterScope scope, Reporter reporter)
{
    private readonly VariableBinder variables = new(scope, reporter);
    private Variable? response;
    private bool hasIntercept = true;
    private int productCount;
    private bool hasOverflowed;
    private bool inInstruments;

    /// <summary>Binds a text that should hold a formula and nothing else.</summary>
    public static Formula? BindAlone(Document document, Reporter reporter)
    {
        switch (document.Statements)
        {
            case []:
                reporter.Report(
                    DiagnosticKinds.MissingStatement,
                    default(Extent),
                    "The formula is empty. Write one such as 'y ~ x1 + x2'."
                );
                return null;
            case [{ IsFormula: false } statement, ..]:
                reporter.Report(
                    DiagnosticKinds.UnknownStatement,
                    statement.Relation,
                    "A formula has no '='. Write 'response ~ terms'."
                );
                return null;
            case [_, var extra, ..]:
                reporter.Report(
                    DiagnosticKinds.RepeatedStatement,
                    extra,
                    "Only one formula can be given here. Remove this statement."
                );
                return null;
            default:
                return new FormulaBinder(new(reporter), reporter).Bind(document.Statements[0]);
        }
    }

    public Formula? Bind(Statement statement)
    {
        response = BindResponse(statement.Left);
        var terms = BindSum(statement.Right, isOutermost: true);
        var ofRegressors = hasIntercept;
        var instruments = statement.Instruments is { } afterBar ? BindInstruments(afterBar) : new();
        return response is null
            ? null
            : new(reporter.TextOf(statement.Extent), response, new(terms.Terms), ofRegressors)
            {
                Instruments = new(instruments.Terms),
            };
    }

    private TermSet BindInstruments(Node node)
    {
        var (reportedBefore, ofRegressors) = (reporter.Count, hasIntercept);
        inInstruments = true;
        var instruments = BindSum(node, isOutermost: true);
        return reporter.Count > reportedBefore ? instruments
            : instruments.Count == 0
                ? Refuse(node, "No instrument follows the bar. List them, with the exogenous regressors, or remove it.")
            : ofRegressors && !hasIntercept
                ? Refuse(node, "The constant is its own instrument. Drop it before the bar too, or keep it in both.")
            : instruments;
    }

    private Variable? BindResponse(Node node)
    {
        if (node is not (NameNode or CallNode or NumberNode))
        {
            reporter.Report(
                DiagnosticKinds.BadResponse,
                node,
                $"The response is one column or call. Write 'I({reporter.Excerpt(node)})'."
            );
            return null;
        }

        var variable = variables.Bind(node);
        var problem = variable switch
        {
            null => null,
            { IsFactor: true } => "The response must be numeric. Write a column without 'factor'.",
            _ when variable.Value.SelfAndDescendants().OfType<SpatialLag>().Any() =>
                "The response cannot hold 'slag'. For a spatial lag of the response, add 'y = LAG(W) + u' to the spec.",
            _ when !variable.Value.SelfAndDescendants().OfType<ColumnReference>().Any() =>
                "The response is a constant. Write a column, in backticks if its name is a number.",
            _ => null,
        };
        if (problem is null)
        {
            return variable;
        }

        reporter.Report(DiagnosticKinds.BadResponse, node, problem);
        return null;
    }

    private TermSet BindSum(Node node, bool isOutermost)
    {
        var summands = node is ChainNode { IsSum: true } sum
            ? sum.Links.Select(link => (Sign: link.Operator.Symbol, link.Operand)).Prepend(('+', sum.First))
            : [('+', node)];
        var (terms, lagsOfAll) = (new TermSet(), new List<(Node Node, string Weights)>());
        foreach (var (outerSign, summand) in summands)
        {
            var (sign, operand) =
                summand is SignedNode signed && outerSign == '+' ? (signed.Sign.Symbol, signed.Operand) : (outerSign, summand);
            if (isOutermost && operand is NumberNode { Value: 0 or 1 } number)
            {
                hasIntercept = (number.Value == 1) == (sign == '+');
            }
            else if (sign == '-' && operand is not NumberNode)
            {
                Refuse(
                    operand,
                    $"Only '- 1' can be subtracted. Leave {reporter.Quote(operand)} out, or subtract inside 'I(...)'."
                );
            }
            else if (isOutermost && operand is CallNode { Head: "slag", Arguments: [NameNode { Head: "." }, var weights] })
            {
                lagsOfAll.Add((operand, scope.BindWeights(weights) ?? "W"));
            }
            else
            {
                terms.AddAll(BindTerms(operand));
                IsWithin(Limits.Terms, terms.Count, "terms", operand);
            }
        }

        foreach (var (operand, weights) in lagsOfAll)
        {
            terms.AddAll(
                terms.Lagged(weights) is { Count: > 0 } lagged
                    ? lagged
                    : Refuse(
                        operand,
                        "'.' stands for the formula's other terms, and it has none to lag. Write 'y ~ x1 + x2 + slag(., W)'."
                    )
            );
            IsWithin(Limits.Terms, terms.Count, "terms", operand);
        }

        return hasOverflowed ? new() : terms;
    }

    private TermSet BindTerms(Node node) =>
        node switch
        {
            ParenthesesNode parentheses => BindSum(parentheses.Inner, isOutermost: false),
            ChainNode chain when chain.Links.All(link => link.Operator.Symbol is '*' or ':') => BindProduct(chain),
            ChainNode { FirstOperator: '^' } => Refuse(
                node,
                $"'^' is a power only inside a call. Write 'I({reporter.Excerpt(node)})'."
            ),
            ChainNode => Refuse(
                node,
                $"'/' divides only inside a call. Write 'I({reporter.Excerpt(node)})', or 'a + a:b' to nest b in a."
            ),
            SignedNode => Refuse(node, $"A sign is arithmetic, which goes inside a call. Write 'I({reporter.Excerpt(node)})'."),
            NumberNode => Refuse(
                node,
                "A number is not a term. Write '- 1' last to drop the constant, and arithmetic inside 'I(...)'."
            ),
            NameNode { Head: "." } => Refuse(node, "'.' does not stand for the other columns. List them, as in 'x1 + x2'."),
            CallNode { Head: "slag", Arguments: [NameNode { Head: "." }, _] } => Refuse(
                node,
                "'slag(., W)' lags all the other terms, so it stands alone in the sum, as in 'y ~ x1 + x2 + slag(., W)'."
            ),
            CallNode { Head: "slag", Arguments: [var argument, var weights] } when IsTerm(argument) => BindLagOf(
                argument,
                weights
            ),
            _ => BindVariable(node),
        };

    /// <summary>Whether it is a factor or an interaction, which are not numbers.</summary>
    private static bool IsTerm(Node node) => node is CallNode { Head: "factor" } or ChainNode { FirstOperator: ':' };

    private TermSet BindLagOf(Node argument, Node weights)
    {
        var terms = BindTerms(argument);
        var lagged = terms.Lagged(scope.BindWeights(weights) ?? "W");
        return lagged.Count == terms.Count
            ? lagged
            : Refuse(argument, "This already holds a slag. Lag its parts or the whole, but not both.");
    }

    private TermSet BindProduct(ChainNode chain)
    {
        var product = BindTerms(chain.First);
        foreach (var link in chain.Links)
        {
            var factor = BindTerms(link.Operand);
            if (product.HasLaggedTerm || factor.HasLaggedTerm)
            {
                return Refuse(
                    chain,
                    "The slag of a factor or a product is a term of its own. Put the whole product inside, as in 'slag(x:factor(c), W)'."
                );
            }

            productCount += product.Count * factor.Count;
            if (!IsWithin(Limits.Products, productCount, "products", chain))
            {
                return new();
            }

            product = link.Operator.Symbol == ':' ? product.Interact(factor) : product.Cross(factor);
        }

        return product;
    }

    private TermSet BindVariable(Node node)
    {
        if (variables.Bind(node) is not { } variable)
        {
            return new();
        }

        if (variable.Value == response?.Value)
        {
            reporter.Report(
                DiagnosticKinds.ResponseAsTerm,
                node,
                $"{reporter.Quote(node)} is the response. Remove it from the terms."
            );
        }
        else if (variable.Value is SpatialLag lag && lag.Argument == response?.Value)
        {
            reporter.Report(
                DiagnosticKinds.ResponseAsTerm,
                node,
                $"A spatial lag of the response is endogenous. Remove it, and add 'y = LAG({lag.Weights}) + u' to the spec."
            );
        }
        else if (response is not null && !inInstruments && EarlierResponse.Advice(variable.Value, response) is { } advice)
        {
            reporter.Report(DiagnosticKinds.ResponseAsTerm, node, advice);
        }

        return new(variable);
    }

    private bool IsWithin(int limit, int count, string things, Node node)
    {
        if (count > limit && !hasOverflowed)
        {
            hasOverflowed = true;
            reporter.Report(
                DiagnosticKinds.LimitExceeded,
                node,
                $"The formula expands to more than {limit} {things}. Write only the interactions that you need, as 'a:b'."
            );
        }

        return !hasOverflowed;
    }

    private TermSet Refuse(Node node, string message)
    {
        reporter.Report(DiagnosticKinds.BadTerm, node, message);
        return new();
    }
}
