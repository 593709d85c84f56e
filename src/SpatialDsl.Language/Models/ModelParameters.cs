namespace SpatialDsl.Language.Models;

/// <summary>A model's parameters in order, with their names, ranges and labels.</summary>
internal static class ModelParameters
{
    /// <summary>
    /// The effects' variances, the filters' coefficients, the serial coefficients, γ, τ, η and the shocks' variances; then those of
    /// the common terms.
    /// </summary>
    public static IReadOnlyList<Parameter> Of(Model model)
    {
        var ofTerms = model
            .Terms.SelectMany(term => term.Definition.Parameters(term, model))
            .ToLookup(parameter => parameter.Term!.IsCommon);
        return
        [
            .. ofTerms[false].Where(parameter => parameter.Kind == ParameterKind.EffectVariance),
            .. model.Filters.SelectMany(filter => OfFilter(filter, model)),
            .. ofTerms[false].Where(parameter => !parameter.IsVariance),
            .. OfLag(model.LagWeights),
            .. OfPast(model),
            .. ofTerms[false].Where(parameter => parameter.Kind == ParameterKind.ShockVariance),
            .. ofTerms[true].Select(Common),
        ];
    }

    private static Parameter Common(Parameter parameter) =>
        parameter with
        {
            Name = "common_" + parameter.Name,
            Label = new(parameter.Label.Letter + "*", parameter.Label.Subscript, parameter.Label.Meaning + " of the common path"),
        };

    public static Parameter EffectVariance(ModelTerm term, string subscript, string what) =>
        Variance(term, ParameterKind.EffectVariance, ParameterRange.NonNegative, subscript, what);

    /// <summary>The units' only shock cannot vanish. Any other can.</summary>
    public static Parameter ShockVariance(ModelTerm term, Model model, string subscript, string what)
    {
        var isAlone = !term.IsCommon && model.UnitShocks.Count == 1;
        return Variance(
            term,
            ParameterKind.ShockVariance,
            isAlone ? ParameterRange.Positive : ParameterRange.NonNegative,
            term == model.LeadingShock(term.IsCommon) ? "e" : subscript,
            isAlone && term.Kind == TermKind.Noise ? "innovations" : what
        );
    }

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

    private static IEnumerable<Parameter> OfPast(Model model)
    {
        if (model.HasOwnPast)
        {
            yield return new("tau", ParameterKind.Tau, ParameterRange.Unbounded, new("τ", "", "time lag of the response"));
        }

        if (model.PastWeights is not null)
        {
            yield return new(
                "eta",
                ParameterKind.Eta,
                ParameterRange.Unbounded,
                new("η", "", "time lag of the neighbours' responses")
            )
            {
                Weights = model.PastWeights,
            };
        }
    }
}
