namespace SpatialDsl.Language.Models;

/// <summary>The parameters that each kind of term brings, with their names, ranges and labels.</summary>
internal static class ModelParameters
{
    /// <summary>The effects' variances, the filters' coefficients, the serial coefficients, γ, and the shocks' variances.</summary>
    public static IReadOnlyList<Parameter> Of(Model model)
    {
        var ofTerms = model.Terms.SelectMany(OfTerm).ToList();
        return
        [
            .. ofTerms.Where(parameter => parameter.Kind == ParameterKind.EffectVariance),
            .. model.Filters.SelectMany(filter => OfFilter(filter, model)),
            .. ofTerms.Where(parameter => !parameter.IsVariance),
            .. OfLag(model.LagWeights),
            .. ofTerms.Where(parameter => parameter.Kind == ParameterKind.ShockVariance),
        ];
    }

    private static Parameter[] OfTerm(ModelTerm term) =>
        term.Kind switch
        {
            TermKind.FixedUnit or TermKind.FixedPeriod => [],
            TermKind.Effect => [EffectVariance(term, term.Group ?? "mu", $"{term.Group ?? "unit"} effects")],
            TermKind.Noise => [ShockVariance(term)],
            TermKind.Ar1 =>
            [
                new("rho", ParameterKind.Rho, ParameterRange.Correlation, new("ρ", "", "serial correlation")) { Term = term },
                ShockVariance(term),
            ],
        };

    private static Parameter EffectVariance(ModelTerm term, string subscript, string what) =>
        Variance(term, ParameterKind.EffectVariance, ParameterRange.NonNegative, subscript, what);

    private static Parameter ShockVariance(ModelTerm term) =>
        Variance(term, ParameterKind.ShockVariance, ParameterRange.Positive, "e", "innovations");

    private static Parameter Variance(ModelTerm term, ParameterKind kind, ParameterRange range, string subscript, string what) =>
        new("sigma2_" + subscript, kind, range, new("σ", subscript, "variance of the " + what)) { Term = term };

    private static IEnumerable<Parameter> OfFilter(SpatialFilter filter, Model model)
    {
        var roles = model.Terms.Where(term => term.Filter == filter).Select(term => term.Role).ToList();
        var where =
            !roles.Contains(TermRole.Shock) ? "effects"
            : roles.Contains(TermRole.Effect) ? "effects and remainder"
            : "remainder";
        Parameter Coefficient(string name, ParameterKind kind, string letter, string what, string weights) =>
            new(name, kind, ParameterRange.Correlation, new(letter, filter.Suffix, $"spatial {what} of the {where}"))
            {
                Filter = filter,
                Weights = weights,
            };

        if (filter.SarWeights is not null)
        {
            yield return Coefficient(filter.LambdaName, ParameterKind.Lambda, "λ", "autoregression", filter.SarWeights);
        }

        if (filter.SmaWeights is not null)
        {
            yield return Coefficient(filter.DeltaName, ParameterKind.Delta, "δ", "moving average", filter.SmaWeights);
        }
    }

    private static Parameter[] OfLag(string? weights) =>
        weights is null
            ? []
            :
            [
                new("gamma", ParameterKind.Gamma, ParameterRange.Correlation, new("γ", "", "spatial lag of the response"))
                {
                    Weights = weights,
                },
            ];
}
