using SpatialDsl.Estimation;
using SpatialDsl.Language.Models;
using SpatialDsl.Spatial;

namespace SpatialDsl.Testing;

/// <summary>
/// The restrictions that turn a larger model's covariance and lag into a smaller one's. Each model is a set of places,
/// such as "λ of the remainder", that hold a free parameter or a constant. A place that a model lacks holds zero.
/// </summary>
internal sealed class Nesting
{
    private const string Remainder = "the remainder";
    private readonly Problem small;
    private readonly Problem large;

    /// <exception cref="InputException">There are no such restrictions.</exception>
    public Nesting(Problem small, Problem large)
    {
        (this.small, this.large) = (small, large);
        var (inner, outer) = (Places(small), Places(large));
        foreach (var (place, holder) in inner.Where(pair => pair.Value.Constant != 0))
        {
            if (!outer.TryGetValue(place, out var other) || !SameWeights(holder, other))
            {
                throw Refuse(
                    $"has nothing in the place of {small.Estimator.Name}'s {holder.Name}{(other is null ? "" : " on the same weights")}"
                );
            }
        }

        var taken = new Dictionary<string, string>();
        foreach (var parameter in outer.GroupBy(pair => pair.Value))
        {
            // The filter of an effect that is absent can be anything.
            var bound = parameter
                .Select(pair => pair.Key)
                .Where(place => place.Kind == ParameterKind.EffectVariance || IsPresent(inner, place.Owner));
            var values = bound
                .Select(place => inner.GetValueOrDefault(place) ?? new("", 0))
                .DistinctBy(value => (object?)value.Constant ?? value.Name)
                .ToList();
            Restrict(parameter.Key, parameter.First().Key.Kind, values, taken);
        }
    }

    /// <summary>Such as "lambda = 0".</summary>
    public List<string> Restrictions { get; } = [];

    /// <summary>The variances that are restricted to zero, which is their bound.</summary>
    public List<string> OnBound { get; } = [];

    /// <summary>The effects' variances and the filters' coefficients by their owners, and then ρ, γ and σ²_e.</summary>
    private static Dictionary<Place, Holder> Places(Problem problem)
    {
        var (model, layout, places) = (problem.Model, problem.Parameters, new Dictionary<Place, Holder>());
        void Add(string owner, string name)
        {
            if (Array.FindIndex(layout.All, parameter => parameter.Name == name) is >= 0 and var j)
            {
                places[new(owner, layout.All[j].Kind)] = new(
                    name,
                    layout.Fixed[j],
                    layout.All[j].Weights is { } w ? problem.Sample.Weights[w] : null
                );
            }
        }

        var group = 0;
        foreach (var effect in model.RandomEffects)
        {
            var groups = effect.Group is null ? null : problem.Sample.Groups[group++];

            // Groups are numbered as they first appear, so two columns that group the units alike have one owner.
            var owner = groups is null ? "the units" : string.Join(' ', groups);
            owner += places.ContainsKey(new(owner, ParameterKind.EffectVariance)) ? effect.VarianceName : "";
            Add(owner, effect.VarianceName);
            Array.ForEach(Names(effect.Filter), name => Add(owner, name));
        }

        Array.ForEach([.. Names(model.RemainderFilter), "rho", "gamma", "sigma2_e"], name => Add(Remainder, name));
        return places;
    }

    private static string[] Names(SpatialFilter? filter) => filter is null ? [] : [filter.LambdaName, filter.DeltaName];

    private static bool IsPresent(Dictionary<Place, Holder> places, string owner) =>
        owner == Remainder || places.GetValueOrDefault(new(owner, ParameterKind.EffectVariance)) is { Constant: not 0 };

    private static bool SameWeights(Holder a, Holder b) =>
        a.Weights == b.Weights
        || (
            SparseAlgebra.SamePattern(a.Weights!.Entries, b.Weights!.Entries)
            && a.Weights.Entries.Values.SequenceEqual(b.Weights.Entries.Values)
        );

    /// <param name="parameter">One of the larger model's.</param>
    /// <param name="kind">Its kind.</param>
    /// <param name="values">What the smaller model has in its places.</param>
    /// <param name="taken">For each free parameter of the smaller model, the first of the larger's that it fills.</param>
    private void Restrict(Holder parameter, ParameterKind kind, List<Holder> values, Dictionary<string, string> taken)
    {
        if (values.Count > 1)
        {
            throw Refuse($"has one {parameter.Name} for parts that differ in {small.Estimator.Name}");
        }

        if (parameter.Constant is { } constant)
        {
            if (values is [var value] && value.Constant != constant)
            {
                throw Refuse(Say.Text($"holds {parameter.Name} at {constant}"));
            }
        }
        else if (values is [{ Constant: { } held }])
        {
            Restrictions.Add(Say.Text($"{parameter.Name} = {held}"));
            OnBound.AddRange(held == 0 && kind == ParameterKind.EffectVariance ? [parameter.Name] : []);
        }
        else if (values.Count == 0)
        {
            throw Say.BadInput(
                $"{small.Estimator.Name} lacks the effect that {parameter.Name} filters, so under it {parameter.Name} is not identified and the likelihood ratio has no standard distribution. Test the effect without its filter, or fix {parameter.Name}."
            );
        }
        else if (!taken.TryAdd(values[0].Name, parameter.Name))
        {
            Restrictions.Add($"{taken[values[0].Name]} = {parameter.Name}");
        }
    }

    private InputException Refuse(string fault) => LikelihoodRatio.NotNested(small, large, $"{large.Estimator.Name} {fault}");

    private readonly record struct Place(string Owner, ParameterKind Kind);

    private sealed record Holder(string Name, double? Constant, WeightsMatrix? Weights = null);
}
