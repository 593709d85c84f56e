using System.Numerics.Tensors;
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
        SolveUpper(factor, Block.Identity(factor.Rows));

    /// <summary>
    /// An R with R'R equal to a positive semidefinite matrix, and one row for each of its rank. It pivots on the largest share
    /// of a diagonal entry that is left, and uses the matrix up.
    /// </summary>
    public static Block SemidefiniteRoot(Block matrix)
    {
        var (size, root) = (matrix.Rows, Workspace.Rent(matrix.Rows, matrix.Rows));
        var (diagonal, rank) = (Enumerable.Range(0, size).Select(i => matrix[i, i]).ToArray(), 0);
        double Share(int i) => diagonal[i] > 0 ? matrix[i, i] / diagonal[i] : 0;
        for (; rank < size && Enumerable.Range(0, size).MaxBy(Share) is var pivot && Share(pivot) > 1e-14; rank++)
        {
            var row = root.Row(rank);
            TensorPrimitives.Divide(matrix.Row(pivot), Math.Sqrt(matrix[pivot, pivot]), row);
            for (var i = 0; i < size; i++)
            {
                TensorPrimitives.MultiplyAdd<double>(row, -row[i], matrix.Row(i), matrix.Row(i));
            }
        }

        return root.Resize(rank, size);
    }
}
