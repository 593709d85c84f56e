using SpatialDsl.Language.Models;

namespace SpatialDsl.Language.Plans;

/// <summary>A model written out in the notation of the papers, one equation a line.</summary>
internal static class Equations
{
    public static IReadOnlyList<string> Of(Model model)
    {
        var lag =
            (model.LagWeights is null ? "" : $"γ{model.LagWeights} y_t + ")
            + (model.HasOwnPast ? "τ y_{t−1} + " : "")
            + (model.PastWeights is null ? "" : $"η{model.PastWeights} y_{{t−1}} + ");
        var lines = new List<string> { $"y_t = {lag}X_t β + {(model.Has(TermKind.FixedPeriod) ? "ξ_t ι + " : "")}u_t" };
        var ofTerms = model.Terms.ToDictionary(term => term, term => Of(term, model));
        string? Summand(ModelTerm term) =>
            ofTerms[term] is { Summand: { } summand, Factor: var factor } ? factor + Symbol(term.Filter) + summand : null;
        var summands = model.Terms.ToLookup(term => term.IsCommon, Summand);
        lines.Add($"u_t = {string.Join(" + ", summands[false].OfType<string>())}{(summands.Contains(true) ? " + c_t ι" : "")}");
        if (summands.Contains(true))
        {
            lines.Add("c_t = " + string.Join(" + ", summands[true]));
        }

        lines.AddRange(model.Terms.Select(term => ofTerms[term].Recursion).OfType<string>());
        lines.AddRange(model.Filters.Select(Definition));
        lines.AddRange(model.Terms.Select(term => ofTerms[term].Distribution).OfType<string>());
        if (model.Scaling is { } scaling)
        {
            lines.Add(
                $"V = diag(d_i²), one scale for each unit{(scaling.Column is null ? "" : ", with d_i² = 1 / " + scaling.Column)}"
            );
        }

        lines.AddRange(model.HasPeriodScales ? ["g_t ≥ 1, one scale for each period and each kind of shock"] : []);
        return lines;
    }

    public static TermEquations Of(ModelTerm term, Model model) => term.Definition.Equations(new(term, model));

    private static string Symbol(SpatialFilter? filter) => filter is null ? "" : $"F{filter.Suffix} ";

    private static string Definition(SpatialFilter filter)
    {
        var n = filter.Suffix;
        var (symbols, written) = ("", "");
        if (filter.SarWeights is not null)
        {
            (symbols, written) = ($"B{n}⁻¹", $"(I − λ{n} {filter.SarWeights})⁻¹");
        }

        if (filter.SmaWeights is not null)
        {
            (symbols, written) = ($"{symbols}D{n}", $"{written}(I + δ{n} {filter.SmaWeights})");
        }

        return $"F{n} = {symbols} = {written}";
    }
}
