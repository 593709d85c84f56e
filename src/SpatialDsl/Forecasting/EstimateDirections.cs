using SpatialDsl.Estimation;
using SpatialDsl.Kernels;

namespace SpatialDsl.Forecasting;

/// <summary>The columns of a root of the covariance of β, γ, τ and η. Period effects move with them, as far as they are correlated.</summary>
internal static class EstimateDirections
{
    public static List<(double[] Coefficients, double[] Parameters)> Of(Problem problem, Estimates estimates)
    {
        using var scope = Workspace.Open();
        var (count, covariance, regressors) = (estimates.Coefficients.Length, estimates.Covariance, problem.Design.X.Length);
        int[] leading =
        [
            .. Enumerable.Range(0, regressors),
            .. Dynamics
                .Positions(problem.Parameters)
                .Where(at => at >= 0)
                .Select(at => count + at)
                .Where(j => covariance[j][j] > 0),
        ];
        var factor = Block.Of(leading.Length, leading.Length, (i, j) => covariance[leading[i]][leading[j]]);
        if (leading.Length == 0 || double.IsNaN(DenseFactor.Factor(factor)))
        {
            // A fit without standard errors still has those of β at known parameters.
            double[] Column(int j) => Array.ConvertAll(estimates.CoefficientRoot, row => row[j]);
            return [.. Enumerable.Range(0, regressors).Select(j => (Column(j), new double[estimates.Parameters.Length]))];
        }

        var moves = DenseFactor.SolveLower(
            factor,
            Block.Of(
                leading.Length,
                covariance.Length,
                (i, j) => j < count || leading.Contains(j) ? covariance[leading[i]][j] : 0
            )
        );
        return [.. leading.Select((_, i) => (moves.Row(i)[..count].ToArray(), moves.Row(i)[count..].ToArray()))];
    }
}
