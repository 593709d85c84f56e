using SpatialDsl.Estimation;
using SpatialDsl.Language.Models;
using SpatialDsl.Spatial;

namespace SpatialDsl.Hypotheses;

/// <summary>
/// The restrictions that turn a larger model's covariance and lag into a smaller one's. Each model is a set of places,
/// such as "λ of the remainder", that hold a free parameter or a constant. A place that a model lacks holds zero.
/// </summary>
internal sealed class Nesting
{
    private const string Response = "the response";
    private readonly Problem small;
    private readonly Problem large;

    /// <exception cref="InputException">There are no such restrictions.</exception>
    public Nesting(Problem small, Problem large)
    {
        (this.small, this.large) = (small, large);
        var (inner, outer) = (Places(small, large.Model), Places(large, large.Model));
        HasCommonFactor = CommonFactor.Applies(small, large);
        if (HasCommonFactor)
        {
            // In its Durbin form, the smaller model's λ has left the terms for the response.
            var lambda = inner.First(pair => pair.Value.Name == small.Model.Remainder.Filter!.LambdaName).Value;
            inner = inner.Where(pair => pair.Value != lambda).ToDictionary();
            inner[outer.Keys.Single(place => place.Kind == ParameterKind.Gamma)] = lambda;
        }

        foreach (var (place, holder) in inner.Where(pair => pair.Value.Constant != 0))
        {
            if (!outer.TryGetValue(place, out var other) || !SameWeights(holder.Weights, other.Weights))
            {
                throw Refuse(
                    $"has nothing in the place of {small.Compiled.Name}'s {holder.Name}{(other is null ? "" : " on the same weights")}"
                );
            }
        }

        var taken = new Dictionary<string, string>();
        foreach (var parameter in outer.GroupBy(pair => pair.Value))
        {
            // The filter of an effect that is absent can be anything.
            var bound = parameter
                .Select(pair => pair.Key)
                .Where(place => parameter.Key.IsVariance || IsPresent(inner, place.Owner));
            var values = bound
                .Select(place => inner.GetValueOrDefault(place) ?? new("", 0))
                .DistinctBy(value => (object?)value.Constant ?? value.Name)
                .ToList();
            Restrict(parameter.Key, values, taken);
            if (values is [{ Name.Length: > 0 } filler])
            {
                Fillers[parameter.Key.Name] = filler.Name;
            }
        }
    }

    /// <summary>Whether the smaller model nests in its Durbin form. <see cref="CommonFactor"/> checks the rest of that.</summary>
    public bool HasCommonFactor { get; }

    /// <summary>Such as "lambda = 0".</summary>
    public List<string> Restrictions { get; } = [];

    /// <summary>For each parameter of the larger model, the name of the smaller's that stands in its place, if there is one.</summary>
    public Dictionary<string, string> Fillers { get; } = [];

    /// <summary>The variances that are restricted to zero, which is their bound.</summary>
    public List<string> OnBound { get; } = [];

    public static bool SameWeights(WeightsMatrix? a, WeightsMatrix? b) =>
        a == b
        || (
            a is not null
            && b is not null
            && SparseAlgebra.SamePattern(a.Entries, b.Entries)
            && a.Entries.Values.SequenceEqual(b.Entries.Values)
        );

    /// <summary>Each parameter, in every term that it acts on. γ acts on the response.</summary>
    private static Dictionary<Place, Holder> Places(Problem problem, Model larger)
    {
        var (layout, owners, places) = (problem.Parameters, Owners(problem, larger), new Dictionary<Place, Holder>());
        foreach (var (j, parameter) in layout.All.Index())
        {
            var weights = parameter.Weights is { } w ? problem.Sample.Weights[w] : null;
            var terms = owners.Keys.Where(parameter.ActsOn);
            foreach (var owner in terms.Select(term => owners[term]).DefaultIfEmpty(Response))
            {
                places[new(owner, parameter.Kind, parameter.Lag)] = new(
                    parameter.Name,
                    layout.Fixed[j],
                    weights,
                    parameter.IsVariance
                );
            }
        }

        return places;
    }

    /// <summary>A name for each random term, which the terms that can be special cases of each other share.</summary>
    private static Dictionary<ModelTerm, string> Owners(Problem problem, Model larger)
    {
        var (owners, group) = (new Dictionary<ModelTerm, string>(), 0);
        foreach (var term in problem.Model.Terms.Where(term => term.Role != TermRole.Fixed))
        {
            // Groups are numbered as they first appear, so two columns that group the units alike have one owner.
            var owner =
                term.Role == TermRole.Shock ? ShockOwner(term, problem.Model, larger)
                : term.Group is null ? ModelPrinter.NameOf(term)
                : string.Join(' ', problem.Sample.Groups[group++]);
            owners[term] = owners.ContainsValue(owner) ? owner + term.Group : owner;
        }

        return owners;
    }

    /// <summary>White noise and a walk are ARIMAs without coefficients. They stand for one where the larger model has no plain one.</summary>
    private static string ShockOwner(ModelTerm term, Model own, Model larger)
    {
        var sums = term.Kind == TermKind.Walk ? 1 : term.Order.D;
        bool Has(Model model, TermKind family) =>
            model.Terms.Any(other => other.IsCommon == term.IsCommon && other.Family == family);
        var isArima = term.Family == TermKind.Arima || !(Has(larger, term.Kind) || Has(own, TermKind.Arima));
        return Say.Text($"{(term.IsCommon ? "common" : "own")} {(isArima ? TermKind.Arima : term.Kind)} {sums}");
    }

    private static bool IsPresent(Dictionary<Place, Holder> places, string owner) =>
        owner == Response || places.Any(pair => pair.Key.Owner == owner && pair.Value is { IsVariance: true, Constant: not 0 });

    /// <param name="parameter">One of the larger model's.</param>
    /// <param name="values">What the smaller model has in its places.</param>
    /// <param name="taken">For each free parameter of the smaller model, the first of the larger's that it fills.</param>
    private void Restrict(Holder parameter, List<Holder> values, Dictionary<string, string> taken)
    {
        if (values.Count > 1)
        {
            throw Refuse($"has one {parameter.Name} for parts that differ in {small.Compiled.Name}");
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
            OnBound.AddRange(held == 0 && parameter.IsVariance ? [parameter.Name] : []);
        }
        else if (values.Count == 0)
        {
            throw Say.BadInput(
                $"{small.Compiled.Name} lacks the term that {parameter.Name} belongs to, so under it {parameter.Name} is not identified and the likelihood ratio has no standard distribution. Test the term without {parameter.Name}, or fix {parameter.Name}."
            );
        }
        else if (!taken.TryAdd(values[0].Name, parameter.Name))
        {
            Restrictions.Add($"{taken[values[0].Name]} = {parameter.Name}");
        }
    }

    private InputException Refuse(string fault) => LikelihoodRatio.NotNested(small, large, $"{large.Compiled.Name} {fault}");

    private readonly record struct Place(string Owner, ParameterKind Kind, int Lag);

    private sealed record Holder(string Name, double? Constant, WeightsMatrix? Weights = null, bool IsVariance = false);
}
