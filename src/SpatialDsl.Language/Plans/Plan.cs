using SpatialDsl.Language.Models;

namespace SpatialDsl.Language.Plans;

/// <summary>The algebra's outline.</summary>
internal enum Family
{
    /// <summary>Effects and one remainder that is white or AR(1): the papers' split between and within units.</summary>
    ClosedForm,

    /// <summary>A sum of processes behind one filter: whiten in space, and run a Kalman filter in time.</summary>
    OneFilter,

    /// <summary>A sum behind two filters: diagonalise both covariances in time, and factor each rotated period's in space.</summary>
    TwoFilters,
}

/// <summary>How the between covariance S = cE + FF' of the unit effect and the remainder is inverted, or a mixture of two filters.</summary>
internal enum Structure
{
    /// <summary>No effects: S = FF', and the between part needs no treatment of its own.</summary>
    Pooled,

    /// <summary>Fixed effects: the between part is dropped.</summary>
    Fixed,

    /// <summary>One filter for both: S is a multiple of FF'.</summary>
    Shared,

    /// <summary>No moving average: the precisions are sparse.</summary>
    Autoregressive,

    /// <summary>No autoregression: S itself is sparse.</summary>
    MovingAverage,

    /// <summary>B₁B₂ = B₂B₁, so B₁B₂S(B₁B₂)' is sparse.</summary>
    Commuting,

    /// <summary>Anything else: an indefinite system of three times the size.</summary>
    Saddle,
}

/// <summary>How group effects are added to that covariance.</summary>
internal enum Grouping
{
    None,

    /// <summary>Inside the one filter that all terms share.</summary>
    InsideFilter,

    /// <summary>As a dense low-rank update.</summary>
    LowRank,
}

/// <summary>The algebra chosen for a model.</summary>
/// <param name="Model">The model.</param>
/// <param name="Structure">What holds whatever weights are bound.</param>
/// <param name="Grouping">The treatment of group effects.</param>
/// <param name="MayCommute">Whether B₁ and B₂ name different weights that the fallback may bind to one matrix.</param>
internal sealed record Plan(Model Model, Structure Structure, Grouping Grouping, bool MayCommute)
{
    public Family Family => FamilyOf(Model);

    /// <summary>Whether a likelihood search can run in the eigenbasis of a symmetric W, which group effects mix.</summary>
    public bool HasModes =>
        Family == Family.ClosedForm && Grouping == Grouping.None && Model.Method.Kind == MethodKind.MaximumLikelihood;

    /// <summary>The model without what is only data to its algebra: the formula, comments, columns and lengths of seasons.</summary>
    public Model Shape =>
        Model with
        {
            Terms = new(
                Model.Terms.Select(
                    (term, j) =>
                        term with
                        {
                            Group = term.Group is null ? null : new('g', j + 1),
                            Numbers = term.Numbers.Count == 0 ? default : new(term.Definition.Forms[0].Example),
                        }
                )
            ),
            Scaling = Model.Scaling is { Column: not null } ? new("w") : Model.Scaling,
            Formula = null,
            Documentation = "",
        };

    /// <summary>Equal for models that the same generated algebra serves. The compiler writes this text, so it omits no field.</summary>
    public string Key => Shape.ToString();

    public static bool HasClosedForm(Model model) => FamilyOf(model) == Family.ClosedForm;

    public static Plan Lower(Model model) =>
        HasClosedForm(model)
            ? LowerClosedForm(model)
            : new(
                model,
                Choose(model.UnitFilters[0], model.UnitFilters[^1]),
                model.GroupEffects.Count == 0 ? Grouping.None : Grouping.LowRank,
                MayCommute: false
            );

    private static Family FamilyOf(Model model) =>
        model is { Scaling: null, HasPeriodScales: false, UnitShocks.Count: 1 } && model.Terms.All(HasClosedForm)
            ? Family.ClosedForm
        : model.UnitFilters.Count == 1 ? Family.OneFilter
        : Family.TwoFilters;

    private static bool HasClosedForm(ModelTerm term) => term.Definition.HasClosedForm && !term.IsCommon;

    private static Plan LowerClosedForm(Model model)
    {
        var remainder = model.Remainder.Filter;
        var grouping =
            model.GroupEffects.Count == 0 ? Grouping.None
            : model.RandomEffects.All(effect => effect.Filter == remainder) ? Grouping.InsideFilter
            : Grouping.LowRank;
        var structure =
            model.Has(TermKind.FixedUnit) ? Structure.Fixed
            : model.RandomEffects.Count == 0 ? Structure.Pooled
            : Choose(model.UnitEffect is { } unit ? unit.Filter : remainder, remainder);
        var mayCommute =
            structure == Structure.Saddle
            && WeightsFallback
                .Chain(model.UnitEffect!.Filter!.SarWeights!)
                .Intersect(WeightsFallback.Chain(remainder!.SarWeights!))
                .Any();
        return new(model, structure, grouping, mayCommute);
    }

    private static Structure Choose(SpatialFilter? effect, SpatialFilter? remainder) =>
        effect == remainder ? Structure.Shared
        : effect?.SmaWeights is null && remainder?.SmaWeights is null ? Structure.Autoregressive
        : effect?.SarWeights is null && remainder?.SarWeights is null ? Structure.MovingAverage
        : effect?.SarWeights is null || remainder?.SarWeights is null || effect.SarWeights == remainder.SarWeights
            ? Structure.Commuting
        : Structure.Saddle;
}
