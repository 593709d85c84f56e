using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;

namespace SpatialDsl.Reports;

/// <summary>What the letters in the equations of a sum of processes stand for. The papers' models need no such list.</summary>
internal static class Legend
{
    public static List<(string Symbol, string Meaning)> Of(Model model)
    {
        if (Plan.HasClosedForm(model))
        {
            return [];
        }

        var entries = model.Terms.Select(term => Equations.Of(term, model).Legend).OfType<(string, string)>().Distinct().ToList();
        if (model.Terms.Any(term => term.Order.D == 1))
        {
            entries.Add(("Δ", "the change since the period before"));
        }

        if (model.CommonTerms.Count > 0)
        {
            entries.Add(("c_t", "the path that all units share, where ι is a column of ones; its own terms carry a star"));
        }

        if (model.Scaling is not null)
        {
            entries.Add(("d_i", "how large unit i's innovations are, relative to the others'"));
        }

        if (model.HasPeriodScales)
        {
            entries.Add(("g_t", "how many times the usual variance a shock has in period t, which is 1 in later periods"));
        }

        return entries;
    }
}
