using System.Numerics.Tensors;
using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.Spatial;

internal static class WeightsScaling
{
    public static WeightsMatrix Apply(SparseMatrix given, WeightsStyle style)
    {
        var values = given.Values.ToArray();
        switch (style)
        {
            case WeightsStyle.Row:
                for (var i = 0; i < given.Rows; i++)
                {
                    Standardise(values.AsSpan(given.RowStart[i]..given.RowStart[i + 1]));
                }

                return new(given.WithValues(values), radius: 1);
            case WeightsStyle.Spectral:
                TensorPrimitives.Divide(values, new WeightsMatrix(given).Radius, values);
                return new(given.WithValues(values), radius: 1);
            case WeightsStyle.Binary:
                Array.Fill(values, 1);
                return new(given.WithValues(values));
            case WeightsStyle.AsGiven:
                return new(given);
            default:
                throw new ArgumentOutOfRangeException(nameof(style));
        }
    }

    private static void Standardise(Span<double> row)
    {
        var sum = 0.0;
        foreach (var weight in row)
        {
            sum += weight;
        }

        foreach (ref var weight in row)
        {
            weight /= sum;
        }
    }
}
