using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Language.Binding;

/// <summary>Terms in order of first appearance. <c>a:b</c> and <c>b:a</c> are one term, and <c>a:a</c> is a.</summary>
internal sealed class TermSet
{
    private readonly List<VariableSet> products = [];
    private readonly HashSet<VariableSet> seen = [];

    public TermSet() { }

    public TermSet(Variable variable) => Add(new([variable]));

    public int Count => products.Count;

    public IEnumerable<Term> Terms => products.Select(product => new Term(new(product.Variables)) { Weights = product.Weights });

    /// <summary>Whether a term has a <c>slag</c> around the whole of it, and so cannot be part of a product.</summary>
    public bool HasLaggedTerm => products.Exists(product => product.Weights is not null);

    public void AddAll(TermSet other) => other.products.ForEach(Add);

    /// <summary><c>a:b</c>, for each term a here and each term b of the other.</summary>
    public TermSet Interact(TermSet other) => Of(Pairs(other));

    /// <summary><c>a*b = a + b + a:b</c>, with lower orders first.</summary>
    public TermSet Cross(TermSet other) =>
        Of(products.Concat(other.products).Concat(Pairs(other)).OrderBy(product => product.Variables.Count));

    /// <summary>The spatial lag of each term that does not hold one.</summary>
    public TermSet Lagged(string weights) =>
        Of(
            from product in products
            where
                product.Weights is null
                && !product.Variables.Exists(each => each.Value.SelfAndDescendants().OfType<SpatialLag>().Any())
            select product.Variables is [{ IsFactor: false } only]
                ? new VariableSet([new($"slag({Spelling(only)}, {weights})", new SpatialLag(only.Value, weights))])
                : new VariableSet(product.Variables, weights)
        );

    private static string Spelling(Variable variable) =>
        variable.Value is ColumnReference column && column.Name == variable.Name
            ? ModelPrinter.Column(column.Name)
            : variable.Name;

    private static TermSet Of(IEnumerable<VariableSet> products)
    {
        var set = new TermSet();
        foreach (var product in products)
        {
            set.Add(product);
        }

        return set;
    }

    private IEnumerable<VariableSet> Pairs(TermSet other) =>
        products.SelectMany(left => other.products.Select(right => new VariableSet(left.Variables.Concat(right.Variables))));

    private void Add(VariableSet product)
    {
        if (seen.Add(product))
        {
            products.Add(product);
        }
    }

    /// <summary>An unordered set of variables, which compare by what they compute and not by their names.</summary>
    private sealed class VariableSet
    {
        private readonly HashSet<Variable> meanings = [];
        private readonly int hash;

        public VariableSet(IEnumerable<Variable> variables, string? weights = null)
        {
            Weights = weights;
            foreach (var variable in variables)
            {
                var meaning = variable with { Name = "" };
                if (meanings.Add(meaning))
                {
                    Variables.Add(variable);
                    hash ^= meaning.GetHashCode();
                }
            }
        }

        public List<Variable> Variables { get; } = [];

        public string? Weights { get; }

        public override bool Equals(object? obj) =>
            obj is VariableSet other && Weights == other.Weights && meanings.SetEquals(other.meanings);

        public override int GetHashCode() => hash;
    }
}
