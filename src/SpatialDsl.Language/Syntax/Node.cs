namespace SpatialDsl.Language.Syntax;

/// <summary>The characters from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct Extent(int Start, int End)
{
    public int Length => End - Start;

    public static Extent At(int index) => new(index, index + 1);

    public Extent Through(Extent last) => new(Start, last.End);
}

/// <summary>Syntax with its place in the text. Every statement is made of the same nodes; binding gives them meaning.</summary>
internal abstract record Node(Extent Extent)
{
    /// <summary>The bare name that this node is or calls, or null.</summary>
    public string? Head =>
        this switch
        {
            NameNode { IsQuoted: false } name => name.Text,
            CallNode call => call.Callee.Head,
            _ => null,
        };

    /// <summary>What to point at when the head is unknown: a call's name, or else the whole node.</summary>
    internal Node Word => this is CallNode call ? call.Callee : this;
}

/// <summary>A keyword, filter, weights or column. The text has no backticks.</summary>
internal sealed record NameNode(Extent Extent, string Text, bool IsQuoted) : Node(Extent);

/// <summary>A number without a sign. One that is too large for a double is infinite.</summary>
internal sealed record NumberNode(Extent Extent, double Value) : Node(Extent);

internal sealed record SymbolNode(Extent Extent, char Symbol) : Node(Extent);

internal sealed record CallNode(Extent Extent, NameNode Callee, IReadOnlyList<Node> Arguments) : Node(Extent);

internal sealed record ParenthesesNode(Extent Extent, Node Inner) : Node(Extent);

internal sealed record SignedNode(SymbolNode Sign, Node Operand) : Node(Sign.Extent.Through(Operand.Extent));

/// <summary>Operands joined by operators of one precedence. It is flat, so that a long sum is not a deep tree.</summary>
internal sealed record ChainNode(Node First, IReadOnlyList<ChainLink> Links)
    : Node(First.Extent.Through(Links[^1].Operand.Extent))
{
    public char FirstOperator => Links[0].Operator.Symbol;

    public bool IsSum => FirstOperator is '+' or '-';

    public IEnumerable<Node> Operands => Links.Select(link => link.Operand).Prepend(First);
}

internal sealed record ChainLink(SymbolNode Operator, Node Operand);

/// <summary><c>left = right</c> or <c>left ~ right</c>, which may go on with <c>| instruments</c>.</summary>
internal sealed record Statement(Node Left, SymbolNode Relation, Node Right, Node? Instruments)
    : Node(Left.Extent.Through((Instruments ?? Right).Extent))
{
    public bool IsFormula => Relation.Symbol == '~';
}

internal sealed record Document(IReadOnlyList<Statement> Statements, string Documentation);
