using SpatialDsl.Estimation;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Hypotheses;

/// <summary>Whether two likelihoods are densities of the same thing.</summary>
internal static class Comparability
{
    /// <summary>Why they are not, or null when they are.</summary>
    public static string? Objection(FittedModel a, FittedModel b) =>
        ObjectionToData(a, b)
        ?? (
            a.Problem.Model.Has(TermKind.FixedUnit) != b.Problem.Model.Has(TermKind.FixedUnit)
                ? "The likelihood under FE is that of the contrasts within units, and the other is that of the responses."
                : null
        );

    /// <summary>The same, apart from whether they have FE.</summary>
    public static string? ObjectionToData(FittedModel a, FittedModel b)
    {
        if (Array.Find([a, b], fit => fit.LogLikelihood is null) is { } other)
        {
            return $"{other.Estimator.Name} is estimated by {other.Method}, and has no likelihood.";
        }

        if (a.CellsUsed != b.CellsUsed || !Cells(a).Select(cell => cell.Key).SequenceEqual(Cells(b).Select(cell => cell.Key)))
        {
            return "They rest on different cells. A regressor with missing values may be the cause.";
        }

        return Cells(a).Zip(Cells(b)).All(pair => Same(pair.First.Response, pair.Second.Response))
            ? null
            : "Their responses differ.";
    }

    /// <summary>Equal but for rounding, as log(a/b) and I(log(a) − log(b)) are.</summary>
    public static bool Same(double a, double b) => Math.Abs(a - b) <= 1e-12 * (Math.Abs(a) + Math.Abs(b));

    /// <summary>By unit and period, since one model's grid may hold absent periods or dropped units that another's does not.</summary>
    private static IEnumerable<((string Unit, string? Period) Key, double Response)> Cells(FittedModel fit) =>
        CompleteUnits
            .CellsBehind(fit.Problem, fit.Estimates)
            .Select(cell =>
                (
                    (fit.Sample.Ids[cell / fit.PeriodCount], fit.Sample.Timeline[cell % fit.PeriodCount].Label),
                    fit.Problem.Design.Y[cell]
                )
            );
}
