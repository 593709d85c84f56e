using MathNet.Numerics.LinearAlgebra;

namespace SpatialDsl.Tests.Lags;

internal static class Dense
{
    public static Matrix<double> Of(Weights weights)
    {
        var ids = weights.Ids.ToList();
        return Matrix<double>.Build.DenseOfIndexed(
            ids.Count,
            ids.Count,
            weights.Links.Select(link => (ids.IndexOf(link.From), ids.IndexOf(link.To), link.Weight))
        );
    }
}
