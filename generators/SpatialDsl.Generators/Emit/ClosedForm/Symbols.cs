using SpatialDsl.Language.Models;

namespace SpatialDsl.Generators.Emit.ClosedForm;

/// <summary>The names that a model's quantities have in generated code.</summary>
internal sealed class Symbols(Model model)
{
    public FilterCode Remainder { get; } = new(model.Remainder.Filter);

    public FilterCode UnitEffect { get; } = new(model.UnitEffect?.Filter);

    /// <summary>I − γW.</summary>
    public string? A => model.LagWeights is null ? null : "A";

    public bool IsSerial => Rho is not null;

    /// <summary>The closed forms know two remainders, and a plan gives them no other.</summary>
    public string? Rho => model.Remainder.Kind == TermKind.Ar1 ? "rho" : null;

    /// <summary>c = g'g, which is T without serial correlation.</summary>
    public string C => IsSerial ? "c" : "T";

    /// <summary>The variables that hold the parameters, with their positions. σ²_e has none, as the others are relative to it.</summary>
    public IReadOnlyList<(string Name, int Position, Parameter Parameter)> Values =>
        [
            .. model
                .Parameters.Select((each, i) => (each.IsVariance ? Theta(each.Term!) : each.Name, i, each))
                .Where(value => value.each.Kind != ParameterKind.ShockVariance),
        ];

    /// <summary>θ = σ²_effect / σ²_e.</summary>
    public string Theta(ModelTerm effect) => "theta" + Suffix(effect);

    /// <summary>κ = cθ.</summary>
    public string Kappa(ModelTerm effect) => "kappa" + Suffix(effect);

    public int GroupNumber(ModelTerm effect) => model.GroupEffects.ToList().IndexOf(effect);

    private string Suffix(ModelTerm effect) =>
        effect.Group is null ? ""
        : model.GroupEffects.Count == 1 ? "Group"
        : "Group" + CSharpText.Number(GroupNumber(effect) + 1);
}
