using SpatialDsl.Language.Models;

namespace SpatialDsl.Language.Binding;

/// <summary>Which models each estimator is defined for.</summary>
internal static class MethodSuitability
{
    /// <summary>Why the method cannot fit the model, or null when it can.</summary>
    public static string? Objection(EstimationMethod method, bool hasArgument, Model model) =>
        method switch
        {
            { IsJointLikelihood: true } => null,
            _ when model.IsDynamic => "Only ML estimates a model with PAST. Write 'method = ML'.",
            _ when !Plans.Plan.HasClosedForm(model) =>
                "Only ML estimates trends, seasons, walks, ARIMA, COMMON, several shocks and unequal variances. Write 'method = ML'.",
            { MeanOverTime: true } => ToMean(method.Kind, model),
            { Kind: MethodKind.Instruments } => ToInstruments(model),
            { Kind: MethodKind.InitialMoments or MethodKind.PartiallyWeightedMoments or MethodKind.FullyWeightedMoments } =>
                ToMoments(hasArgument, model),
            _ => ToFeasibleGls(method.Kind, model),
        };

    private static string? ToMean(MethodKind kind, Model model)
    {
        if (model.Terms is not [{ Kind: TermKind.Noise }])
        {
            return "MEAN fits each period alone, so it allows no RE, FE, FE(time) or AR1. Remove them, or write 'method = ML'.";
        }

        return kind == MethodKind.MaximumLikelihood || (IsStatic(model) && HasPureFilter(model))
            ? null
            : "MEAN(GM) suits only 'u = SAR(W)' and 'u = SMA(W)', without a lag. Write 'method = MEAN(ML)'.";
    }

    private static string? ToInstruments(Model model) =>
        model.Terms.All(term => term.Role == TermRole.Fixed || term is { Kind: TermKind.Noise, Filter: null })
            ? null
            : "IV suits only 'u = IID', with or without FE, FE(time) and a lag. Remove the other terms, and allow for correlated errors with --se.";

    private static string? ToMoments(bool hasWeighting, Model model)
    {
        var isPooled = !model.HasEffects;
        var sharesFilter = model.RandomEffects is [{ Group: null } effect] && effect.Filter == model.Remainder.Filter;
        if (!IsStatic(model) || !HasPureFilter(model) || !(isPooled || sharesFilter))
        {
            return "GM suits only 'u = A' and 'u = RE(A) + A', where A is SAR(W) or SMA(W), without a lag. Write 'method = ML'.";
        }

        return isPooled && hasWeighting ? "Without RE there is only one GM estimator. Write 'method = GM'." : null;
    }

    private static string? ToFeasibleGls(MethodKind kind, Model model)
    {
        if (!IsStatic(model) || model.Filters.Count > 0 || model.UnitEffect is null || model.GroupEffects.Count > 1)
        {
            return "FGLS suits only 'u = RE + IID' and 'u = RE(by: column) + RE + IID', without a lag. Write 'method = ML'.";
        }

        return model.GroupEffects.Count == 1 && kind != MethodKind.SwamyArora
            ? "With a group effect, the only FGLS estimator is Swamy and Arora's. Write 'method = FGLS'."
            : null;
    }

    /// <summary>Whether it has only the terms that FGLS and GM know.</summary>
    private static bool IsStatic(Model model) =>
        model.LagWeights is null
        && model.Terms.All(term => term.Role == TermRole.Fixed || term.Kind is TermKind.Effect or TermKind.Noise);

    private static bool HasPureFilter(Model model) => model.Remainder.Filter is { SarWeights: null } or { SmaWeights: null };
}
