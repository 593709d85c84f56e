using SpatialDsl.Language.Models;

namespace SpatialDsl.Language.Plans;

/// <summary>The algebra of a plan, in words.</summary>
internal static class AlgebraNotes
{
    public static IEnumerable<(string Topic, string Note)> Of(Plan plan) =>
        (plan.Family == Family.ClosedForm ? OfClosedForm(plan) : ProcessNotes.Of(plan))
            .Prepend(("Method", MethodName(plan.Model)))
            .Concat(OfPast(plan.Model));

    private static (string Topic, string Note)[] OfPast(Model model) =>
        !model.IsDynamic
            ? []
            :
            [
                (
                    "First period",
                    model.IsAdjusted
                        ? "taken as given; the likelihood gains Σ (T − s)/(Ts) tr Aˢ, which removes the bias of fixed effects"
                    : model.HasEffects ? "taken as given, and a regressor, as the effects are correlated with it"
                    : "taken as given"
                ),
                ("Forecasts", "by recursion on the forecasts before them"),
            ];

    private static IEnumerable<(string Topic, string Note)> OfClosedForm(Plan plan)
    {
        var model = plan.Model;
        yield return (
            plan.Structure == Structure.Pooled ? "Gram matrix" : "Within part",
            model.Remainder.Filter?.SmaWeights is null
                ? "a polynomial in the parameters, over moment matrices that are formed once"
                : "one sparse solve with the moving average, for all periods at once"
        );
        yield return ("Between part", Between(plan.Structure));
        if (plan.MayCommute)
        {
            yield return ("With one W", Between(Structure.Commuting));
        }

        if (plan.Grouping != Grouping.None)
        {
            yield return (
                "Groups",
                plan.Grouping == Grouping.InsideFilter
                    ? "one rank-one term for each group, by Woodbury's identity"
                    : "a dense low-rank update with one column for each group, by Woodbury's identity"
            );
        }

        yield return ("BLUP of u", Blup(plan));
        if (plan.HasModes && model.WeightsNames.Count > 0)
        {
            yield return ("Symmetric W", "on a small map, the search runs in W's eigenbasis, where every covariance is diagonal");
        }
    }

    public static string MethodName(Model model) =>
        (model.Method.MeanOverTime ? "the mean over periods of " : "")
        + model.Method.Kind switch
        {
            MethodKind.MaximumLikelihood when model.IsAdjusted => "bias-adjusted maximum likelihood",
            MethodKind.Instruments => "two-stage least squares",
            MethodKind.MaximumLikelihood => "maximum likelihood",
            MethodKind.SwamyArora => "feasible GLS (Swamy-Arora)",
            MethodKind.Amemiya => "feasible GLS (Amemiya)",
            MethodKind.WallaceHussain => "feasible GLS (Wallace-Hussain)",
            MethodKind.Nerlove => "feasible GLS (Nerlove)",
            MethodKind.InitialMoments => "generalised moments (initial)",
            MethodKind.PartiallyWeightedMoments => "generalised moments (partially weighted)",
            _ => "generalised moments",
        };

    public static string Blup(Plan plan) =>
        (plan.Structure, plan.Model.HasMemory) switch
        {
            (Structure.Pooled, false) => "0: the past says nothing about the future",
            (Structure.Pooled, true) => "ρˢ u_T",
            (Structure.Fixed, false) => "ū, the unit's mean residual",
            (Structure.Fixed, true) => "ρˢ u_T + (1 − ρˢ) ū, with ū the GLS mean of the unit's residuals",
            (_, false) => "Gū, with ū the mean residual and G = TES⁻¹",
            (_, true) => "ρˢ u_T + (1 − ρˢ) Gū, with ū the GLS mean residual and G = cES⁻¹",
        };

    public static string Between(Structure structure) =>
        structure switch
        {
            Structure.Pooled => "none, as there are no effects",
            Structure.Fixed => "dropped: the likelihood is that of the N(T − 1) orthonormal contrasts",
            Structure.Shared => "S is a multiple of the remainder's covariance, so it needs no factor of its own",
            Structure.Autoregressive => "both precisions are sparse: one Cholesky factor of their weighted sum",
            Structure.MovingAverage => "S is sparse as it stands: one Cholesky factor",
            Structure.Commuting => "the autoregressions commute, so S times them on both sides is sparse: one Cholesky factor",
            _ => "a sparse saddle-point system with three unknowns for each unit",
        };
}
