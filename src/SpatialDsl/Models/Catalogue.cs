using SpatialDsl.Estimation;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;

namespace SpatialDsl;

/// <summary>The models that come with the library, by name. Each is also a class, such as <see cref="ReSarAr1"/>.</summary>
public static partial class Catalogue
{
    /// <summary>The names of the specs, in alphabetical order.</summary>
    public static IReadOnlyList<string> Names => [.. Entries.Select(entry => entry.Name)];

    /// <summary>The model of a name, in any letter case.</summary>
    /// <param name="name">One of <see cref="Names"/>, <c>auto</c>, or that of one of the <see cref="Baselines"/>.</param>
    /// <exception cref="InputException">There is no such model.</exception>
    public static Estimator Get(string name) =>
        Find(name)
        ?? throw Say.BadInput($"The catalogue has no model '{name}'.{Say.DidYouMean(name, Names)} It has {Say.List(Names, 50)}.");

    /// <summary>The model of a name, in any letter case, or null if there is none.</summary>
    /// <param name="name">Any text.</param>
    public static Estimator? Find(string name) =>
        Array.Find(Entries, entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.Estimator()
        ?? Array.Find(Procedures, each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The models that are found by name, but are not specs.</summary>
    internal static Estimator[] Procedures => [Auto.Estimator, .. Baselines.All];

    /// <summary>The compiled code of the entry with a plan's structure, if there is one.</summary>
    internal static CompiledCode? CodeFor(Plan plan)
    {
        // Period effects are swept out beside the algebra, so they need no code of their own.
        var key = Plan.Lower(
            plan.Model with
            {
                Terms = new(plan.Model.Terms.Where(term => term.Kind != TermKind.FixedPeriod)),
            }
        ).Key;
        return Array.Find(Entries, entry => entry.Key == key)?.Estimator().Code ?? Automatic.Candidates.CodeFor(key);
    }

    private sealed record Listing(string Name, string Key, Func<Estimator> Estimator);
}
