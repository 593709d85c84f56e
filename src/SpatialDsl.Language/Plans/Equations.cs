using SpatialDsl.Language.Models;

namespace SpatialDsl.Language.Plans;

/// <summary>A model written out in the notation of the papers, one equation a line.</summary>
internal static class Equations
{
    public static IReadOnlyList<string> Of(Model model)
    {
        var lag = model.LagWeights is null ? "" : $"γ{model.LagWeights} y_t + ";
        var lines = new List<string> { $"y_t = {lag}X_t β + {(model.HasFixedTimeEffects ? "τ_t ι + " : "")}u_t" };
        var terms = model
            .RandomEffects.Select(effect =>
                Symbol(effect.Filter) + (effect.Group is null ? "μ" : $"Z_{effect.Group} α_{effect.Group}")
            )
            .Concat(model.HasFixedUnitEffects ? ["μ"] : [])
            .Append(Symbol(model.RemainderFilter) + (model.HasAr1 ? "ν_t" : "e_t"));
        lines.Add("u_t = " + string.Join(" + ", terms));
        if (model.HasAr1)
        {
            lines.Add("ν_t = ρ ν_{t−1} + e_t");
        }

        lines.AddRange(model.Filters.Select(Definition));
        lines.AddRange(
            model.RandomEffects.Select(effect =>
                effect.Group is null ? "μ ~ N(0, σ²_mu I)" : $"α_{effect.Group} ~ N(0, σ²_{effect.Group} I), one for each group"
            )
        );
        if (model.HasFixedUnitEffects)
        {
            lines.Add("μ is fixed, one value for each unit");
        }

        lines.Add("e_t ~ N(0, σ²_e I)");
        return lines;
    }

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
