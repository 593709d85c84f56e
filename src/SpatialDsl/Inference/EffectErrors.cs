using SpatialDsl.Disturbances;
using SpatialDsl.Estimation;
using SpatialDsl.Forecasting;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Inference;

/// <summary>The error variance of each unit's effect under the model: from the shocks, from the gaps, and from the estimates.</summary>
internal static class EffectErrors
{
    // A sum of processes takes a solve over all the cells for each unit.
    private const double MostWork = 1e8;

    /// <summary>NaN where that would take too long.</summary>
    public static double[] Variances(Blup blup)
    {
        var (problem, disturbance) = (blup.Problem, blup.Disturbance);
        var variances = AtKnownEstimates(blup);
        blup.AddGapVariance(variances, disturbance.Effects);
        variances = Array.ConvertAll(variances, relative => blup.Variance * relative);

        var (root, parameters) = (blup.Estimates.CoefficientRoot, blup.Estimates.Parameters.Length);
        var ofPeriods = Enumerable
            .Range(0, root.FirstOrDefault()?.Length ?? 0)
            .Skip(problem.Design.X.Length)
            .Select(j => (Array.ConvertAll(root, row => row[j]), new double[parameters]));
        foreach (var (coefficients, ofParameters) in EstimateDirections.Of(problem, blup.Estimates).Concat(ofPeriods))
        {
            using var scope = Workspace.Open();
            disturbance.Effects(blup.ResidualSlope(coefficients, ofParameters)).AddSquaresTo(variances);
        }

        return variances;
    }

    private static double[] AtKnownEstimates(Blup blup)
    {
        var problem = blup.Problem;
        if (problem.Compiled.IsClosedForm)
        {
            // The algebra gives the errors as the lag spreads them, so it is asked at γ = 0.
            var unlagged = (ClosedFormDisturbance)problem.NewDisturbance();
            unlagged.SetParameters(
                [
                    .. problem
                        .Parameters.Relative(blup.Estimates.Parameters)
                        .Values.Select((value, i) => i == problem.Parameters.Gamma ? 0 : value),
                ]
            );
            return unlagged.EffectErrorVariance().Column(0);
        }

        return (double)problem.Units * problem.Panel.CellCount > MostWork
            ? [.. Enumerable.Repeat(double.NaN, problem.Units)]
            : [.. Enumerable.Range(0, problem.Units).Chunk(Disturbance.ColumnsAtOnce).SelectMany(batch => Diagonal(blup, batch))];
    }

    /// <summary>With L the predictor of the effects, their errors' covariance is LΩZ/T under FE, and E − LZE under RE.</summary>
    private static double[] Diagonal(Blup blup, int[] units)
    {
        using var scope = Workspace.Open();
        var (problem, disturbance, b) = (blup.Problem, blup.Disturbance, Block.Indicators(blup.Problem.Units, units));
        var effects = problem.Model.RandomEffects.Aggregate(
            0 * b,
            (sum, term) => sum + (disturbance.VarianceOf(term) * disturbance.InSpace(term, b))
        );
        var columns = problem.Model.Has(TermKind.FixedUnit)
            ? disturbance.Effects(disturbance.Covariance(OverTime.Repeat(1.0 / problem.Periods * b, problem.Periods)))
            : effects - disturbance.Effects(OverTime.Repeat(effects, problem.Periods));
        return [.. units.Select((unit, k) => columns[unit, k])];
    }
}
