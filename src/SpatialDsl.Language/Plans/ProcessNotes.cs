using SpatialDsl.Language.Models;

namespace SpatialDsl.Language.Plans;

/// <summary>The algebra of a sum of processes, in words.</summary>
internal static class ProcessNotes
{
    public static IEnumerable<(string Topic, string Note)> Of(Plan plan)
    {
        var model = plan.Model;
        var (isOne, hasCommon) = (plan.Family == Family.OneFilter, model.CommonTerms.Count > 0);
        yield return ("Covariance", $"Ω = {Covariance(plan)}");
        foreach (var (filter, j) in model.UnitFilters.Select((filter, j) => (filter, j)))
        {
            var terms = model.Terms.Where(term => term.IsOfUnits && term.Filter == filter);
            yield return (j == 0 ? "K₁ and S₁" : "K₂ and S₂", $"{Listed(terms)} in time, and {InSpace(filter, model)} in space");
        }

        if (hasCommon)
        {
            yield return ("K₀", Listed(model.CommonTerms.Select(term => term with { IsCommon = false })) + " in time");
        }

        if (isOne)
        {
            yield return ("In space", Whitening(model.UnitFilters[0]));
            yield return ("In time", "one Kalman filter whose gains all units share, so the cost is linear in T");
        }
        else
        {
            yield return ("In time", "joint diagonalisation of K₁ and K₂, which is cubic in T");
            yield return ("Rotated periods", "each has its own S = kS₁ + (1 − k)S₂; " + AlgebraNotes.Between(plan.Structure));
        }

        if (hasCommon)
        {
            yield return (
                "Common path",
                isOne
                    ? "a second Kalman filter along v = F⁻¹ι, with covariance K₁ + v'v K₀"
                    : "Woodbury's identity, with T unknowns"
            );
        }

        if (model.Has(TermKind.FixedUnit))
        {
            yield return ("Fixed effects", "the likelihood is that of the N(T − 1) orthonormal contrasts");
        }

        if (plan.Grouping != Grouping.None)
        {
            yield return ("Groups", "a dense low-rank update with one column for each group, by Woodbury's identity");
        }

        if (model.EstimatesScales)
        {
            yield return (
                "Unit scales",
                "each unit's mean squared innovation, shrunk towards the others', in turn with the search"
            );
        }

        if (model.HasPeriodScales)
        {
            yield return ("Period scales", "from each shock's smoothed size, as for Student's t, in turn with the search");
        }

        yield return ("BLUP of u", "Goldberger's: each covariance of the future with the past, times Ω⁻¹u");
    }

    public static string Covariance(Plan plan) =>
        "K₁ ⊗ S₁"
        + (plan.Family == Family.TwoFilters ? " + K₂ ⊗ S₂" : "")
        + (plan.Model.CommonTerms.Count > 0 ? " + K₀ ⊗ ιι'" : "")
        + (plan.Grouping == Grouping.None ? "" : " + the groups");

    private static string Listed(IEnumerable<ModelTerm> terms) => string.Join(" + ", terms.Select(ModelPrinter.NameOf));

    private static string InSpace(SpatialFilter? filter, Model model) =>
        (filter is null, model.Scaling is null) switch
        {
            (true, var isEqual) => isEqual ? "I" : "V",
            (false, var isEqual) => $"F{filter!.Suffix}{(isEqual ? "" : "V")}F{filter.Suffix}'",
        };

    private static string Whitening(SpatialFilter? filter) =>
        filter is null ? "the units are independent, and their moments are formed once"
        : filter.SmaWeights is null ? "whitened from moments of u and Wu that are formed once, with one sparse determinant"
        : "whitened by one sparse solve with the moving average, for all periods at once";
}
