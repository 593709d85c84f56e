namespace SpatialDsl.Language.Formulas;

/// <summary><c>response ~ terms</c>, with <c>a*b</c> expanded and repeated terms dropped.</summary>
internal sealed record Formula(string Text, Variable Response, EquatableArray<Term> Terms, bool HasIntercept)
{
    /// <summary>The names of the weights in <c>slag</c> calls.</summary>
    public IReadOnlyList<string> WeightsNames => [.. Nodes().OfType<SpatialLag>().Select(lag => lag.Weights).Distinct()];

    public IReadOnlyList<string> ColumnNames => [.. Nodes().OfType<ColumnReference>().Select(column => column.Name).Distinct()];

    private IEnumerable<Expression> Nodes() =>
        Terms.SelectMany(term => term.Variables).Prepend(Response).SelectMany(variable => variable.Value.SelfAndDescendants());
}

/// <summary>One variable, or the product <c>a:b</c> of several.</summary>
internal sealed record Term(EquatableArray<Variable> Variables)
{
    public string Name => string.Join(":", Variables.Select(variable => variable.Name));
}

/// <summary>A column or a call.</summary>
/// <param name="Name">As written, except that a bare column loses its backticks.</param>
/// <param name="Value">What to compute. For <c>I(x)</c> it is x, and for <c>factor(c)</c> the column c.</param>
/// <param name="IsFactor">Whether it stands for one indicator for each level.</param>
internal sealed record Variable(string Name, Expression Value, bool IsFactor = false);
