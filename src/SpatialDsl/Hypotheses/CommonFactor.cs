using SpatialDsl.Estimation;
using SpatialDsl.Language.Models;
using SpatialDsl.Spatial;

namespace SpatialDsl.Hypotheses;

/// <summary>
/// y = Xβ + (I − λW)⁻¹v is also y = λWy + Xβ − λWXβ + v. So an error model is the Durbin model with γ = λ and θ = −γβ, provided that
/// the filter acts on all of the disturbance.
/// </summary>
internal static class CommonFactor
{
    /// <summary>Whether the larger model has a lag, and no filter, on the weights of the smaller's autoregressive errors.</summary>
    public static bool Applies(Problem small, Problem large) =>
        (small.Model.LagWeights, large.Model.LagWeights) is (null, { } lag)
        && !small.Model.IsDynamic
        && ErrorWeights(small) is { } w
        && Nesting.SameWeights(w, large.Sample.Weights[lag])
        && !Nesting.SameWeights(w, ErrorWeights(large));

    /// <summary>The restrictions on the coefficients.</summary>
    /// <exception cref="InputException">The larger model lacks something that the smaller's Durbin form has.</exception>
    public static IEnumerable<string> Restrictions(Problem small, Problem large)
    {
        var (name, filter, w) = (small.Compiled.Name, small.Model.Remainder.Filter!, ErrorWeights(small)!);
        if (
            small.Model.Terms.FirstOrDefault(term => term.Role != TermRole.Fixed && !term.IsCommon && term.Filter != filter) is
            { } bare
        )
        {
            throw LikelihoodRatio.NotNested(
                small,
                large,
                $"a lag spreads the whole disturbance, and {name} leaves {ModelPrinter.NameOf(bare)} outside its filter. For the common-factor test, give every random term that filter, as SarRe does, or use FE"
            );
        }

        double[] Lag(double[] column)
        {
            var lagged = new double[column.Length];
            SparseAlgebra.Multiply(w.Entries, column, small.Periods, lagged, 1, 0);
            return lagged;
        }

        // What all units share stays shared only if the rows of W have one sum.
        var sums = Lag(Array.ConvertAll(small.Design.Y, _ => 1.0));
        var keepsShared = Array.TrueForAll(sums, sum => Math.Abs(sum - sums[0]) <= 1e-9 * Math.Abs(sums[0]));
        if (!keepsShared && (small.Model.Has(TermKind.FixedPeriod) || small.Model.CommonTerms.Count > 0))
        {
            throw LikelihoodRatio.NotNested(
                small,
                large,
                "beside period effects or a common path, the common-factor test needs row-standardised weights without islands"
            );
        }

        if (
            small
                .Parameters.All.Where(
                    (each, j) => each is { IsVariance: true, Term.IsCommon: true } && small.Parameters.Fixed[j] > 0
                )
                .Any()
        )
        {
            throw LikelihoodRatio.NotNested(small, large, "a lag rescales the common path, so its variances cannot be fixed");
        }

        var lags = small.RegressorNames.Zip(small.Design.X, (regressor, x) => (Name: regressor, Values: Lag(x))).ToList();
        var lacking = lags.FindAll(lag => !large.Basis.Spans(LikelihoodRatio.OnGridOf(large, small, lag.Values)));
        if (lacking.Count > 0)
        {
            var mend = lacking.Exists(lag => lag.Name == Designs.RegressorList.Intercept)
                ? $", and slag(1, {filter.SarWeights}) for the constant where the weights' rows differ in sum"
                : "";
            throw LikelihoodRatio.NotNested(
                small,
                large,
                $"{large.Compiled.Name} lacks the spatial lag of {Say.List(lacking.Select(lag => lag.Name))}. The common-factor test needs a slag term for each regressor{mend}"
            );
        }

        var added = large.Design.Terms.Regressors.Count - small.Design.Terms.Regressors.Count;
        const string Restriction = "each lagged regressor's coefficient is -gamma times the regressor's own";
        return added > lags.Count(lag => !small.Basis.Spans(lag.Values))
            ? [Restriction, "the further coefficients are zero"]
            : [Restriction];
    }

    private static WeightsMatrix? ErrorWeights(Problem problem) =>
        problem.Model.Remainder.Filter?.SarWeights is { } name ? problem.Sample.Weights[name] : null;
}
