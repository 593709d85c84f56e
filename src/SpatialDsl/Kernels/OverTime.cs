using System.Numerics.Tensors;

namespace SpatialDsl.Kernels;

/// <summary>Operations on blocks over time, whose rows hold one piece for each period. All results are scratch blocks.</summary>
internal static class OverTime
{
    /// <summary>The block whose period t is what <paramref name="piece"/> gives for t.</summary>
    public static Block Join(int rows, int periods, int width, Func<int, Block> piece)
    {
        var joined = Workspace.Rent(rows, periods * width);
        for (var t = 0; t < periods; t++)
        {
            using var scope = Workspace.Open();
            var values = piece(t);
            for (var i = 0; i < rows; i++)
            {
                values.Row(i).CopyTo(joined.Row(i)[(t * width)..]);
            }
        }

        return joined;
    }

    /// <summary>The block whose period t is Σ_s weight(t, s) x_s.</summary>
    public static Block Mix(Block x, int periods, int newPeriods, Func<int, int, double> weight)
    {
        var width = x.Columns / periods;
        var mixed = Workspace.Zeros(x.Rows, newPeriods * width);
        for (var t = 0; t < newPeriods; t++)
        {
            for (var s = 0; s < periods; s++)
            {
                var multiple = weight(t, s);
                for (var i = 0; i < x.Rows; i++)
                {
                    var sum = mixed.Row(i).Slice(t * width, width);
                    TensorPrimitives.MultiplyAdd<double>(x.Row(i).Slice(s * width, width), multiple, sum, sum);
                }
            }
        }

        return mixed;
    }

    /// <summary>The last of the columns that z has in each period. In a sample without a lag, the least-squares residual.</summary>
    public static Block LastColumn(Block z, int width)
    {
        var column = Workspace.Rent(z.Rows, z.Columns / width);
        Span<double> from = z.Values,
            to = column.Values;
        for (var cell = 0; cell < to.Length; cell++)
        {
            to[cell] = from[(cell * width) + width - 1];
        }

        return column;
    }
}
