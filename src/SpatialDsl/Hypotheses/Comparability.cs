using SpatialDsl.Estimation;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Hypotheses;

/// <summary>Whether two likelihoods are densities of the same thing.</summary>
internal static class Comparability
{
    /// <summary>Why they are not, or null when they are.</summary>
    public static string? Objection(FittedModel a, FittedModel b)
    {
        if (Array.Find([a, b], fit => fit.LogLikelihood is null) is { } other)
        {
            return $"{other.Estimator.Name} is estimated by {other.Method}, and has no likelihood.";
        }

        var (first, second) = (a.Problem, b.Problem);
        if (
            a.CellsUsed != b.CellsUsed
            || !first.Panel.Ids.SequenceEqual(second.Panel.Ids)
            || !first.Panel.Periods.SequenceEqual(second.Panel.Periods)
            || !first.Design.Gaps.SequenceEqual(second.Design.Gaps)
        )
        {
            return "They rest on different cells. A regressor with missing values may be the cause.";
        }

        return !SameResponse(first, second) ? "Their responses differ."
            : first.Model.Has(TermKind.FixedUnit) != second.Model.Has(TermKind.FixedUnit)
                ? "The likelihood under FE is that of the contrasts within units, and the other is that of the responses."
            : null;
    }

    /// <summary>Equal but for rounding, as log(a/b) and I(log(a) − log(b)) are.</summary>
    public static bool Same(double a, double b) => Math.Abs(a - b) <= 1e-12 * (Math.Abs(a) + Math.Abs(b));

    private static bool SameResponse(Problem a, Problem b) =>
        Enumerable.Range(0, a.Design.Y.Length).All(cell => !a.Design.Observed[cell] || Same(a.Design.Y[cell], b.Design.Y[cell]));
}
