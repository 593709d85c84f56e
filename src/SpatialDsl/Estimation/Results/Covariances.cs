using SpatialDsl.Kernels;

namespace SpatialDsl.Estimation;

internal static class Covariances
{
    /// <summary>root·root' in the top left corner of a matrix that is otherwise NaN.</summary>
    public static double[][] FromRoot(double[][] root, int size)
    {
        using var scope = Workspace.Open();
        var transposed = Block.Of(root.FirstOrDefault()?.Length ?? 0, root.Length, (j, i) => root[i][j]);
        var (product, covariance) = (Block.Cross(transposed, transposed, root.Length), new double[size][]);
        for (var i = 0; i < size; i++)
        {
            Array.Fill(covariance[i] = new double[size], double.NaN);
            (i < root.Length ? product.Row(i) : []).CopyTo(covariance[i]);
        }

        return covariance;
    }
}
