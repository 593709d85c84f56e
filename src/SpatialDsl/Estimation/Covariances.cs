using System.Numerics.Tensors;

namespace SpatialDsl.Estimation;

internal static class Covariances
{
    /// <summary>root·root' in the top left corner of a matrix that is otherwise NaN.</summary>
    public static double[][] FromRoot(double[][] root, int size)
    {
        var covariance = new double[size][];
        for (var i = 0; i < size; i++)
        {
            covariance[i] = new double[size];
            for (var j = 0; j < size; j++)
            {
                covariance[i][j] =
                    i < root.Length && j < root.Length ? TensorPrimitives.Dot<double>(root[i], root[j]) : double.NaN;
            }
        }

        return covariance;
    }
}
