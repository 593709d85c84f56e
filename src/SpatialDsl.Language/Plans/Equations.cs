using System.Globalization;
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
        var summands = model.Terms.ToLookup(term => term.IsCommon, term => Summand(term, model));
        lines.Add($"u_t = {string.Join(" + ", summands[false].OfType<string>())}{(summands.Contains(true) ? " + c_t ι" : "")}");
        if (summands.Contains(true))
        {
            lines.Add("c_t = " + string.Join(" + ", summands[true]));
        }

        lines.AddRange(model.Terms.Select(term => Recursion(term, model)).OfType<string>());
        lines.AddRange(model.Filters.Select(Definition));
        lines.AddRange(model.Terms.Select(term => Distribution(term, model)).OfType<string>());
        if (model.Scaling is { } scaling)
        {
            lines.Add(
                $"V = diag(d_i²), one scale for each unit{(scaling.Column is null ? "" : ", with d_i² = 1 / " + scaling.Column)}"
            );
        }

        return lines;
    }

    private static string? Summand(ModelTerm term, Model model) =>
        term.Kind switch
        {
            TermKind.FixedUnit => "μ",
            TermKind.FixedPeriod => null,
            TermKind.Effect => Symbol(term.Filter) + (term.Group is null ? "μ" : $"Z_{term.Group} α_{term.Group}"),
            TermKind.Slope => $"t {Symbol(term.Filter)}b{Star(term)}",
            TermKind.Season => Symbol(term.Filter) + At("s", term),
            TermKind.Noise => Symbol(term.Filter) + Innovation(term, model),
            TermKind.Ar1 or TermKind.Arima => Symbol(term.Filter) + At("ν", term),
            TermKind.Walk => Symbol(term.Filter) + At("w", term),
        };

    private static string? Recursion(ModelTerm term, Model model) =>
        term.Kind switch
        {
            TermKind.FixedUnit or TermKind.FixedPeriod or TermKind.Effect or TermKind.Slope or TermKind.Noise => null,
            TermKind.Season => $"{At("s", term)} = {At("s", term, term.SeasonLength)}",
            TermKind.Walk => $"{At("w", term)} = {At("w", term, 1)} + {Innovation(term, model)}",
            TermKind.Ar1 or TermKind.Arima => Arima(term, model),
        };

    private static string Arima(ModelTerm term, Model model)
    {
        var series = term.Order.D == 0 ? "ν" : "Δν";
        IEnumerable<string> Lags(ParameterKind kind, string letter) =>
            from parameter in model.Parameters
            where parameter.Term == term && parameter.Kind == kind
            select $"{parameter.Label.Letter}{parameter.Label.Subscript} {At(letter, term, parameter.Lag)}";
        string[] right = [.. Lags(ParameterKind.Rho, series), At("e", term), .. Lags(ParameterKind.Psi, "e")];
        return $"{At(series, term)} = {string.Join(" + ", right)}";
    }

    private static string? Distribution(ModelTerm term, Model model)
    {
        string Normal(string symbol)
        {
            var label = model.Parameters.First(parameter => parameter.Term == term && parameter.IsVariance).Label;
            var inSpace =
                term.IsCommon ? ""
                : term.IsOfUnits && model.Scaling is not null ? " V"
                : " I";
            return $"{symbol} ~ N(0, {label.Letter}²_{label.Subscript}{inSpace})";
        }

        return term.Kind switch
        {
            TermKind.FixedUnit => "μ is fixed, one value for each unit",
            TermKind.FixedPeriod => null,
            TermKind.Effect => term.Group is null ? Normal("μ") : Normal($"α_{term.Group}") + ", one for each group",
            TermKind.Slope => Normal("b" + Star(term)),
            TermKind.Season => Normal(At("s", term)) + ", one for each season",
            TermKind.Noise or TermKind.Ar1 or TermKind.Arima or TermKind.Walk => Normal(Innovation(term, model)),
        };
    }

    private static string Innovation(ModelTerm term, Model model) =>
        At(
            term == model.LeadingShock(term.IsCommon) ? "e"
                : term.Kind == TermKind.Noise ? "ε"
                : "ζ",
            term
        );

    /// <summary>A series so many periods ago. Those of the common path have a star.</summary>
    private static string At(string letter, ModelTerm term, int lag = 0) =>
        letter + Star(term) + (lag == 0 ? "_t" : $"_{{t−{lag.ToString(CultureInfo.InvariantCulture)}}}");

    private static string Star(ModelTerm term) => term.IsCommon ? "*" : "";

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
