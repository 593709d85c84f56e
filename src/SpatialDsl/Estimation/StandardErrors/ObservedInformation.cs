using SpatialDsl.Kernels;

namespace SpatialDsl.Estimation;

/// <summary>
/// The inverse of the whole observed information, from the profile likelihood alone. With H its Hessian in the searched
/// coordinates and J the derivatives of all estimates along them, it is JH⁻¹J' plus the covariance that the concentrated
/// β and σ²_e have when those coordinates are known.
/// </summary>
internal static class ObservedInformation
{
    /// <summary>Null if the likelihood is flat or not concave in the coordinates.</summary>
    /// <param name="maximum">The maximum.</param>
    /// <param name="interior">The coordinates that are identified and off their bounds; the others count as known.</param>
    /// <param name="objective">The likelihood.</param>
    /// <param name="gls">The estimates at the maximum.</param>
    public static double[][]? Covariance(ConfirmedMaximum maximum, int[] interior, LikelihoodObjective objective, Estimates gls)
    {
        using var scope = Workspace.Open();
        var (problem, space) = (objective.Likelihood.Problem, objective.Space);
        var (k, size) = (gls.Coefficients.Length, gls.Covariance.Length);
        Block hessian = Workspace.Rent(interior.Length, interior.Length),
            slopes = Workspace.Rent(interior.Length, size);
        for (var a = 0; a < interior.Length; a++)
        {
            maximum.Slopes[interior[a]].CopyTo(slopes.Row(a));
            for (var b = 0; b < interior.Length; b++)
            {
                hessian[a, b] = maximum.Curvature.Hessian[interior[a], interior[b]];
            }

            // Without a lag the information is block diagonal in expectation, and β keeps its GLS covariance.
            if (problem.Model.LagWeights is null)
            {
                slopes.Row(a)[..k].Clear();
            }
        }

        if (interior.Length > 0 && double.IsNaN(DenseFactor.Factor(hessian)))
        {
            return null;
        }

        var half = interior.Length == 0 ? slopes : DenseFactor.SolveLower(hessian, slopes);
        var searched = Block.Cross(half, half, size);

        // With the ratios θ held, every variance moves with the pivot, whose log has variance 2/n.
        var scaled = new double[size];
        var estimated = new bool[size];
        estimated.AsSpan(0, k).Fill(true);
        foreach (var coordinate in interior)
        {
            estimated[k + space.Free[coordinate]] = true;
        }

        if (space.ConcentratesVariance)
        {
            estimated[k + space.Pivot] = true;
            foreach (var (j, parameter) in problem.Parameters.All.Index())
            {
                scaled[k + j] = parameter.IsVariance ? gls.Parameters[j] : 0;
            }
        }

        double Entry(int i, int j) =>
            !(estimated[i] && estimated[j])
                ? double.NaN
                : searched[i, j] + (i < k && j < k ? gls.Covariance[i][j] : 2 * scaled[i] * scaled[j] / gls.Observations);
        return [.. Enumerable.Range(0, size).Select(i => Enumerable.Range(0, size).Select(j => Entry(i, j)).ToArray())];
    }
}
