namespace SpatialDsl.Language.Formulas;

/// <summary>Arithmetic on columns. Equal expressions compute equal values, however they were spaced.</summary>
internal abstract record Expression
{
    /// <summary>The most periods that it looks back.</summary>
    internal int Depth => Reads().Select(read => read.Lag).DefaultIfEmpty().Max();

    public IEnumerable<Expression> SelfAndDescendants() => Operands().SelectMany(each => each.SelfAndDescendants()).Prepend(this);

    /// <summary>Each column that it reads, with how many periods earlier.</summary>
    public IEnumerable<(string Column, int Lag)> Reads() =>
        this switch
        {
            ColumnReference column => [(column.Name, 0)],
            TimeLag lag => lag.Argument.Reads().Select(read => (read.Column, read.Lag + lag.Periods)),
            Difference change => change
                .Argument.Reads()
                .SelectMany(read => new[] { read, (read.Column, read.Lag + 1) })
                .Distinct(),
            _ => Operands().SelectMany(each => each.Reads()).Distinct(),
        };

    private Expression[] Operands() =>
        this switch
        {
            Negation negation => [negation.Operand],
            Arithmetic arithmetic => [arithmetic.Left, arithmetic.Right],
            FunctionCall call => [call.Argument],
            SpatialLag lag => [lag.Argument],
            TimeLag lag => [lag.Argument],
            Difference change => [change.Argument],
            _ => [],
        };
}

internal sealed record ColumnReference(string Name) : Expression;

internal sealed record Constant(double Value) : Expression;

internal sealed record Negation(Expression Operand) : Expression;

/// <summary>The operator is one of + - * / ^.</summary>
internal sealed record Arithmetic(char Operator, Expression Left, Expression Right) : Expression;

/// <summary>The function is one of log, exp, sqrt, abs, sin and cos.</summary>
internal sealed record FunctionCall(string Function, Expression Argument) : Expression;

/// <summary><c>slag(x, W)</c>: Wx within each period.</summary>
internal sealed record SpatialLag(Expression Argument, string Weights) : Expression;

/// <summary><c>lag(x, k)</c>: the unit's x, k periods earlier.</summary>
internal sealed record TimeLag(Expression Argument, int Periods) : Expression;

/// <summary><c>diff(x)</c>: x less its value in the period before.</summary>
internal sealed record Difference(Expression Argument) : Expression;
