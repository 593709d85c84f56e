using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Hypotheses;

/// <summary>
/// The likelihood under FE is that of contrasts. To test the effects themselves, it gives way to the likelihood of the responses
/// with a dummy for each unit.
/// </summary>
internal static class UnitDummies
{
    // With gaps in a spatial model the dummies are real columns, and the work grows as the cube of their number.
    private const int MostDummies = 500;

    /// <summary>Whether only the second has FE, and both have white noise, of a free variance, for their one random term.</summary>
    public static bool Apply(FittedModel small, FittedModel large) =>
        !small.Problem.Model.Has(TermKind.FixedUnit)
        && large.Problem.Model.Has(TermKind.FixedUnit)
        && Array.TrueForAll([small, large], fit =>
            fit.Problem.Model is { EstimatesScales: false, HasPeriodScales: false } model
            && model.Terms.All(term => term.Role == TermRole.Fixed || term is { Kind: TermKind.Noise, IsCommon: false })
            && !fit.FixedNames.Contains("sigma2_e")
        );

    /// <summary>The maximum for the larger model. The flag says whether it has the smaller's lag and filter, and no more.</summary>
    public static double LogLikelihood(FittedModel small, FittedModel large, bool isAlike)
    {
        var problem = CompleteUnits.Behind(large.Problem, large.Estimates);
        var (n, contrasts) = ((double)problem.CellsUsed, problem.Observations);
        var isPlain = problem.Model is { WeightsNames.Count: 0, Scaling: null };
        if (isPlain || problem.Design.Gaps.Length == problem.Design.EmptyPeriods.Length * problem.Units)
        {
            // Both have the same sum of squares, and determinants in proportion to their observations, so they peak together.
            return (n / contrasts * large.LogLikelihood!.Value) - (n / 2 * Math.Log(contrasts / n));
        }

        if (!isAlike || problem.Units > MostDummies)
        {
            throw Say.BadInput(
                $"With gaps, FE can be tested only for up to {MostDummies} units, and between specs with the same lag and filter. Use --missing drop, or test RE in its place."
            );
        }

        using var scope = Workspace.Open();
        var column = problem.Panel.UnitColumn;
        var dummies = new Term(new([new Variable($"factor({column})", new ColumnReference(column), IsFactor: true)]));
        var formula = problem.Formula with { Terms = new([.. problem.Formula.Terms, dummies]), HasIntercept = true };
        var model = problem.Model with { Terms = new([.. problem.Model.Terms.Where(term => term.Kind != TermKind.FixedUnit)]) };
        var fit = MaximumLikelihood.Estimate(
            new Problem(
                new(large.Estimator.Name, model, small.Problem.Compiled.Code),
                problem.Given,
                problem.WeightsSet,
                formula,
                problem.Options
            )
        );
        return fit.Converged
            ? fit.LogLikelihood!.Value
            : throw new FitException($"The fit of {large.Estimator.Name} with a dummy for each unit did not converge.");
    }

    /// <summary>
    /// A chi-square rejects far too often when the restrictions are a fixed share of the n cells. Without spatial parameters the
    /// statistic is exactly n log(1 + qF/m), for q restrictions and m residual degrees of freedom, and with them it is nearly so.
    /// </summary>
    public static Verdict Judge(double statistic, int restrictions, FittedModel large)
    {
        var (n, m) = (large.CellsUsed, large.Estimates.Observations - large.FreeCount + 1);
        var f = Verdict.F((Math.Exp(statistic / n) - 1) * m / restrictions, restrictions, m);
        return new(statistic, Say.Text($"{n} log(1 + {restrictions}/{m} {f.Distribution})"), f.PValue);
    }
}
