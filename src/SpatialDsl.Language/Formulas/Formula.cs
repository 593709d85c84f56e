namespace SpatialDsl.Language.Formulas;

/// <summary><c>response ~ terms</c>, with <c>a*b</c> expanded and repeated terms dropped.</summary>
internal sealed record Formula(string Text, Variable Response, EquatableArray<Term> Terms, bool HasIntercept)
{
    /// <summary>The terms after the bar, which has the exogenous regressors too. Empty without a bar.</summary>
    public EquatableArray<Term> Instruments { get; init; } = new([]);

    /// <summary>The names of the weights in <c>slag</c> calls.</summary>
    public IReadOnlyList<string> WeightsNames =>
        [
            .. Nodes()
                .OfType<SpatialLag>()
                .Select(lag => lag.Weights)
                .Union(Terms.Concat(Instruments).Select(term => term.Weights).OfType<string>()),
        ];

    public IReadOnlyList<string> ColumnNames => [.. Nodes().OfType<ColumnReference>().Select(column => column.Name).Distinct()];

    /// <summary>The response, and those of the terms and the instruments.</summary>
    internal IEnumerable<Variable> Variables => Terms.Concat(Instruments).SelectMany(term => term.Variables).Prepend(Response);

    /// <summary>The most periods that any part of it looks back.</summary>
    internal int Depth => Variables.Max(variable => variable.Value.Depth);

    /// <summary>The formula that has the instruments as its terms.</summary>
    internal Formula OfInstruments => this with { Terms = Instruments, Instruments = new([]) };

    private IEnumerable<Expression> Nodes() => Variables.SelectMany(variable => variable.Value.SelfAndDescendants());
}

/// <summary>One variable, or the product <c>a:b</c> of several.</summary>
internal sealed record Term(EquatableArray<Variable> Variables)
{
    /// <summary>The weights of a <c>slag</c> around a whole product or factor. That of a number is in its variable.</summary>
    public string? Weights { get; init; }

    public string Name => NameOf(Variables.Select(variable => variable.Name));

    /// <summary>The name of the term, or of one of its columns, from those of its variables.</summary>
    public string NameOf(IEnumerable<string> parts) =>
        Weights is null ? string.Join(":", parts) : $"slag({string.Join(":", parts)}, {Weights})";
}

/// <summary>A column or a call.</summary>
/// <param name="Name">As written, except that a bare column loses its backticks.</param>
/// <param name="Value">What to compute. For <c>I(x)</c> it is x, and for <c>factor(c)</c> the column c.</param>
/// <param name="IsFactor">Whether it stands for one indicator for each level.</param>
internal sealed record Variable(string Name, Expression Value, bool IsFactor = false);
