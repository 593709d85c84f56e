using System.Globalization;
using Sprache;

namespace SpatialDsl.Language.Syntax;

/// <summary>
/// The grammar of one statement. It backtracks only within a number, so it takes linear time and fails at the mistake.
/// <code>
/// statement   = sum "=" sum | sum "~" sum ["|" sum]
/// sum         = product {("+" | "-") product}
/// product     = interaction {("*" | "/") interaction}
/// interaction = power {":" power}
/// power       = signed {"^" signed}
/// signed      = ["+" | "-"] primary
/// primary     = number | name ["(" [sum {"," sum}] ")"] | "(" sum ")"
/// </code>
/// </summary>
internal static class Grammar
{
    private static readonly Parser<string> Blanks = Parse.Char(Characters.IsBlank, "blank").Many().Text();

    private static readonly Parser<string> Digits = Parse.Char(Characters.IsDigit, "digit").AtLeastOnce().Text();

    private static readonly Parser<string> Nothing = Parse.Return("");

    private static readonly Parser<string> Mantissa = Digits
        .Then(_ => OneOf(".").Then(_ => Digits.XOr(Nothing)).XOr(Nothing))
        .XOr(OneOf(".").Then(_ => Digits));

    private static readonly Parser<string> Exponent = OneOf("eE").Then(_ => OneOf("+-").XOr(Nothing)).Then(_ => Digits);

    private static readonly Parser<Node> Number = Token<Node>(Mantissa.Then(_ => Exponent.Or(Nothing)), (extent, text) =>
        new NumberNode(extent, ToDouble(text))
    );

    private static readonly Parser<NameNode> BareName = Token(
        Parse.Char(Characters.StartsName, "name").Then(_ => Parse.Char(Characters.ContinuesName, "name").Many()),
        (extent, text) => new NameNode(extent, text, IsQuoted: false)
    );

    private static readonly Parser<NameNode> QuotedName = Token(
        OneOf("`").Then(_ => Parse.CharExcept('`').Many()).Then(_ => OneOf("`")),
        (extent, text) => new NameNode(extent, text[1..^1], IsQuoted: true)
    );

    // Parse.Ref would record each visit in search of left recursion, of which there is none.
    private static readonly Parser<Node> Nested = input => Sum!(input);

    private static readonly Parser<IReadOnlyList<Node>> Arguments = Nested
        .Then(first => Repeated(Symbol(",").Then(_ => Nested)).Select(IReadOnlyList<Node> (rest) => [first, .. rest]))
        .XOr(Parse.Return<IReadOnlyList<Node>>([]));

    private static readonly Parser<Node> NameOrCall = BareName
        .XOr(QuotedName)
        .Then(name => Call(name).XOr(Parse.Return<Node>(name)));

    private static readonly Parser<Node> Parenthesized =
        from open in Symbol("(")
        from inner in Nested
        from close in Symbol(")")
        select new ParenthesesNode(open.Extent.Through(close.Extent), inner);

    private static readonly Parser<Node> Primary = Number.Or(NameOrCall.XOr(Parenthesized));

    private static readonly Parser<Node> Signed = Symbol("+-")
        .Then(sign => Primary.Select(Node (operand) => new SignedNode(sign, operand)))
        .XOr(Primary);

    private static readonly Parser<Node> Sum = Chain("+-", Chain("*/", Chain(":", Chain("^", Signed))));

    private static readonly Parser<Node?> Instruments = Symbol("|")
        .Then(_ => Sum)
        .Select(Node? (sum) => sum)
        .XOr(Parse.Return<Node?>(null));

    public static Parser<Statement> Statement { get; } =
        from left in Sum
        from relation in Symbol("=~")
        from right in Sum
        from instruments in relation.Symbol == '~' ? Instruments : Parse.Return<Node?>(null)
        select new Statement(left, relation, right, instruments);

    private static Parser<Node> Call(NameNode callee) =>
        from open in Symbol("(")
        from arguments in Arguments
        from close in Symbol(")")
        select new CallNode(callee.Extent.Through(close.Extent), callee, arguments);

    private static Parser<Node> Chain(string operators, Parser<Node> operand)
    {
        var links = Repeated(Symbol(operators).Then(symbol => operand.Select(next => new ChainLink(symbol, next))));
        return operand.Then(first => links.Select(rest => rest.Count == 0 ? first : new ChainNode(first, rest)));
    }

    private static Parser<string> OneOf(string symbols) => Parse.Char(symbols.Contains, symbols).Once().Text();

    private static Parser<SymbolNode> Symbol(string symbols) =>
        Token(OneOf(symbols), (extent, text) => new SymbolNode(extent, text[0]));

    /// <summary>Makes a node of the text that the pattern matches, and skips the blanks after it.</summary>
    private static Parser<T> Token<T>(Parser<IEnumerable<char>> pattern, Func<Extent, string, T> create) =>
        input =>
        {
            var match = pattern(input);
            if (!match.WasSuccessful)
            {
                return Result.Failure<T>(match.Remainder, match.Message, match.Expectations);
            }

            var extent = new Extent(input.Position, match.Remainder.Position);
            return Result.Success(create(extent, input.Source[extent.Start..extent.End]), Blanks(match.Remainder).Remainder);
        };

    /// <summary>As XMany, which parses a failing item twice and so takes exponential time when nested.</summary>
    private static Parser<List<T>> Repeated<T>(Parser<T> item) =>
        input =>
        {
            var items = new List<T>();
            var result = item(input);
            for (; result.WasSuccessful; result = item(input))
            {
                items.Add(result.Value);
                input = result.Remainder;
            }

            return result.Remainder.Position == input.Position
                ? Result.Success(items, input)
                : Result.Failure<List<T>>(result.Remainder, result.Message, result.Expectations);
        };

    private static double ToDouble(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.PositiveInfinity;
}
