using SpatialDsl.Numerics.Dense;

namespace SpatialDsl.Kernels;

/// <summary>Cholesky factors of blocks, with failure carried as NaN.</summary>
internal static class DenseFactor
{
    /// <summary>Replaces the lower triangle by L, and returns log det. On failure all is NaN.</summary>
    public static double Factor(Block matrix)
    {
        if (!DenseKernels.Cholesky(matrix.Values, matrix.Rows))
        {
            matrix.Values.Fill(double.NaN);
        }

        var logDeterminant = 0.0;
        for (var i = 0; i < matrix.Rows; i++)
        {
            logDeterminant += 2 * Math.Log(matrix[i, i]);
        }

        return logDeterminant;
    }

    /// <summary>L⁻¹x.</summary>
    public static Block SolveLower(Block factor, Block x)
    {
        var solution = Workspace.Copy(x);
        DenseKernels.SolveLower(factor.Values, factor.Rows, solution.Values, x.Columns);
        return solution;
    }

    /// <summary>L⁻ᵀx.</summary>
    public static Block SolveUpper(Block factor, Block x)
    {
        var solution = Workspace.Copy(x);
        DenseKernels.SolveLowerTransposed(factor.Values, factor.Rows, solution.Values, x.Columns);
        return solution;
    }

    /// <summary>(LL')⁻¹x.</summary>
    public static Block Solve(Block factor, Block x) => SolveUpper(factor, SolveLower(factor, x));

    /// <summary>L⁻ᵀ, whose product with its own transpose is (LL')⁻¹.</summary>
    public static Block InverseRoot(Block factor) =>
        SolveUpper(factor, Block.Indicators(factor.Rows, [.. Enumerable.Range(0, factor.Rows)]));
}
