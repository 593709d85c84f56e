namespace SpatialDsl.Language.Formulas;

/// <summary>Arithmetic on columns. Equal expressions compute equal values, however they were spaced.</summary>
internal abstract record Expression
{
    public IEnumerable<Expression> SelfAndDescendants() =>
        (
            this switch
            {
                Negation negation => negation.Operand.SelfAndDescendants(),
                Arithmetic arithmetic => arithmetic.Left.SelfAndDescendants().Concat(arithmetic.Right.SelfAndDescendants()),
                FunctionCall call => call.Argument.SelfAndDescendants(),
                SpatialLag lag => lag.Argument.SelfAndDescendants(),
                _ => [],
            }
        ).Prepend(this);
}

internal sealed record ColumnReference(string Name) : Expression;

internal sealed record Constant(double Value) : Expression;

internal sealed record Negation(Expression Operand) : Expression;

/// <summary>The operator is one of + - * / ^.</summary>
internal sealed record Arithmetic(char Operator, Expression Left, Expression Right) : Expression;

/// <summary>The function is one of log, exp, sqrt and abs.</summary>
internal sealed record FunctionCall(string Function, Expression Argument) : Expression;

/// <summary><c>slag(x, W)</c>: Wx within each period.</summary>
internal sealed record SpatialLag(Expression Argument, string Weights) : Expression;
