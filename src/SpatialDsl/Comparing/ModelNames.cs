using SpatialDsl.Language.Models;

namespace SpatialDsl.Comparing;

/// <summary>Tells apart the models of a comparison that share a name, as do two specs that differ only in their formula.</summary>
internal static class ModelNames
{
    /// <summary>Such models become "name #1", "name #2" and so on, in the order given.</summary>
    /// <exception cref="InputException">Two are the same in name, spec and formula.</exception>
    public static (Estimator Estimator, string? Formula)[] Distinct(IReadOnlyList<(Estimator Estimator, string? Formula)> models)
    {
        var (named, taken) = (models.ToArray(), models.Select(model => model.Estimator.Name).ToHashSet());
        foreach (var same in models.Index().GroupBy(model => model.Item.Estimator.Name).Where(same => same.Count() > 1))
        {
            if (same.DistinctBy(model => Meaning(model.Item.Estimator, model.Item.Formula)).Count() < same.Count())
            {
                var cause = same.Any(model => model.Item is { Formula: not null, Estimator.OwnFormula: not null })
                    ? " The formula that is given for all replaces their own."
                    : "";
                throw Say.BadInput(
                    $"Two of the models are called '{same.Key}', and have the same spec and formula.{cause} Leave one out."
                );
            }

            var free = Enumerable.Range(1, 2 * models.Count).Select(number => Say.Text($"{same.Key} #{number}")).Where(taken.Add);
            foreach (var ((at, (estimator, formula)), name) in same.Zip(free))
            {
                named[at] = (estimator.WithName(name), formula);
            }
        }

        return named;
    }

    private static (string Spec, string? Formula) Meaning(Estimator estimator, string? formula) =>
        (estimator.HasSpec ? ModelPrinter.Print(estimator.Model) : estimator.Spec, formula ?? estimator.OwnFormula?.Text);
}
