using System.Diagnostics.CodeAnalysis;
using SpatialDsl.Language.Models;

namespace SpatialDsl;

/// <summary>
/// Weights bound to the names that a spec uses. A single <see cref="Weights"/> converts to a set that binds <c>W</c>.
/// Unbound, <c>W1</c>, <c>W2</c> and <c>M</c> fall back to <c>W</c>, and <c>M1</c> and <c>M2</c> to <c>M</c>.
/// </summary>
public sealed class WeightsSet
{
    private readonly Dictionary<string, Weights> bound;

    /// <summary>Starts a set that binds nothing.</summary>
    public WeightsSet() => bound = new(StringComparer.Ordinal);

    private WeightsSet(Dictionary<string, Weights> bound) => this.bound = bound;

    internal IReadOnlyDictionary<string, Weights> Bound => bound;

    /// <summary>Binds the weights to the name <c>W</c>.</summary>
    /// <param name="weights">The weights.</param>
    [return: NotNullIfNotNull(nameof(weights))]
    public static implicit operator WeightsSet?(Weights? weights) => weights is null ? null : new WeightsSet().With("W", weights);

    /// <summary>A new set that also binds a name.</summary>
    /// <param name="name">The name in the spec, such as <c>W</c> or <c>M</c>.</param>
    /// <param name="weights">The weights, or null to leave the set as it is.</param>
    public WeightsSet With(string name, Weights? weights) => weights is null ? this : new(new(bound) { [name] = weights });

    internal Weights? Find(string name) =>
        WeightsFallback.Chain(name).Select(bound.GetValueOrDefault).FirstOrDefault(weights => weights is not null);

    internal Weights Resolve(string name)
    {
        var chain = WeightsFallback.Chain(name);
        var given =
            bound.Count == 0 ? "none are given" : $"only {Say.List(bound.Keys)} {(bound.Count == 1 ? "is" : "are")} given";
        return Find(name)
            ?? throw Say.BadInput(
                $"The model needs weights named {name}, and {given}. Bind {string.Join(" or ", chain)}, with --weights {chain[^1]}=FILE or WeightsSet.With."
            );
    }
}
