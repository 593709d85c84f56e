using SpatialDsl.Language.Models;

namespace SpatialDsl.Generators.Emit;

/// <summary>The names that a model's quantities have in generated code.</summary>
internal sealed class Symbols(Model model)
{
    public FilterCode Remainder { get; } = new(model.RemainderFilter);

    public FilterCode UnitEffect { get; } = new(model.UnitEffect?.Filter);

    /// <summary>I − γW.</summary>
    public string? A => model.LagWeights is null ? null : "A";

    public string? Rho => model.HasAr1 ? "rho" : null;

    /// <summary>c = g'g, which is T without serial correlation.</summary>
    public string C => model.HasAr1 ? "c" : "T";

    /// <summary>The variables that hold the parameters, in their order, without σ²_e.</summary>
    public IReadOnlyList<string> Values =>
        [
            .. model
                .Parameters.Take(model.Parameters.Count - 1)
                .Select((parameter, i) => i < model.RandomEffects.Count ? Theta(model.RandomEffects[i]) : parameter.Name),
        ];

    /// <summary>θ = σ²_effect / σ²_e.</summary>
    public string Theta(RandomEffect effect) => "theta" + Suffix(effect);

    /// <summary>κ = cθ.</summary>
    public string Kappa(RandomEffect effect) => "kappa" + Suffix(effect);

    public int GroupNumber(RandomEffect effect) => model.GroupEffects.ToList().IndexOf(effect);

    private string Suffix(RandomEffect effect) =>
        effect.Group is null ? ""
        : model.GroupEffects.Count == 1 ? "Group"
        : "Group" + CSharpText.Number(GroupNumber(effect) + 1);
}
