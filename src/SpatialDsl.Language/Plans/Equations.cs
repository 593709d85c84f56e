using SpatialDsl.Language.Models;

namespace SpatialDsl.Language.Plans;

/// <summary>A model written out in the notation of the papers, one equation a line.</summary>
internal static class Equations
{
    public static IReadOnlyList<string> Of(Model model)
    {
        var lag = model.LagWeights is null ? "" : $"γ{model.LagWeights} y_t + ";
        var lines = new List<string> { $"y_t = {lag}X_t β + {(model.Has(TermKind.FixedPeriod) ? "τ_t ι + " : "")}u_t" };
        lines.Add("u_t = " + string.Join(" + ", model.Terms.Select(Summand).OfType<string>()));
        lines.AddRange(model.Terms.SelectMany(Recursion));
        lines.AddRange(model.Filters.Select(Definition));
        lines.AddRange(model.Terms.SelectMany(Distribution));
        return lines;
    }

    private static string? Summand(ModelTerm term) =>
        term.Kind switch
        {
            TermKind.FixedUnit => "μ",
            TermKind.FixedPeriod => null,
            TermKind.Effect => Symbol(term.Filter) + (term.Group is null ? "μ" : $"Z_{term.Group} α_{term.Group}"),
            TermKind.Noise => Symbol(term.Filter) + "e_t",
            TermKind.Ar1 => Symbol(term.Filter) + "ν_t",
        };

    private static string[] Recursion(ModelTerm term) =>
        term.Kind switch
        {
            TermKind.FixedUnit or TermKind.FixedPeriod or TermKind.Effect or TermKind.Noise => [],
            TermKind.Ar1 => ["ν_t = ρ ν_{t−1} + e_t"],
        };

    private static string[] Distribution(ModelTerm term) =>
        term.Kind switch
        {
            TermKind.FixedUnit => ["μ is fixed, one value for each unit"],
            TermKind.FixedPeriod => [],
            TermKind.Effect when term.Group is { } group => [$"α_{group} ~ N(0, σ²_{group} I), one for each group"],
            TermKind.Effect => ["μ ~ N(0, σ²_mu I)"],
            TermKind.Noise or TermKind.Ar1 => ["e_t ~ N(0, σ²_e I)"],
        };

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
