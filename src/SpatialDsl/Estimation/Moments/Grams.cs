using System.Numerics.Tensors;
using SpatialDsl.Kernels;

namespace SpatialDsl.Estimation;

/// <summary>The small products that estimators and tests are built from. All results are scratch blocks.</summary>
internal static class Grams
{
    /// <summary>z'z, summed over periods.</summary>
    public static Block Cross(Block z, int width) => Block.Cross(z, z, width);

    /// <summary>The sum of the products of all entries.</summary>
    public static double Dot(Block a, Block b) => TensorPrimitives.Dot<double>(a.Values, b.Values);

    /// <summary>za, for each period of z.</summary>
    public static Block Combine(Block z, Block a)
    {
        var product = Workspace.Zeros(z.Rows, z.Columns / a.Rows * a.Columns);
        Span<double> from = z.Values,
            to = product.Values;
        for (var row = 0; row < from.Length / a.Rows; row++)
        {
            for (var k = 0; k < a.Rows; k++)
            {
                for (var j = 0; j < a.Columns; j++)
                {
                    to[(row * a.Columns) + j] += from[(row * a.Rows) + k] * a[k, j];
                }
            }
        }

        return product;
    }

    /// <summary>a'Ga: the Gram matrix of za from that of z.</summary>
    public static Block Transform(Block gram, Block a) => Block.Cross(a, Combine(gram, a), a.Columns);
}
