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

    /// <summary>The block whose period t is Σ_s weights[t, s] x_s.</summary>
    public static Block Mix(Block x, Block weights) =>
        ByUnit(Block.Product(weights, ByPeriod(x, weights.Columns)), x.Rows);

    /// <summary>The same numbers with one row for each period, in which the units of one column lie side by side.</summary>
    public static Block ByPeriod(Block x, int periods) => x.Transposed().Resize(periods, x.Values.Length / periods);

    /// <summary>The reverse of <see cref="ByPeriod"/>. It reshapes its operand.</summary>
    public static Block ByUnit(Block series, int units) => series.Resize(series.Values.Length / units, units).Transposed();

    /// <summary>x in every period.</summary>
    public static Block Repeat(Block x, int periods) => Join(x.Rows, periods, x.Columns, _ => x);

    /// <summary>The sum over the periods.</summary>
    public static Block Sum(Block x, int periods) => Mix(x, Block.Of(1, periods, (_, _) => 1));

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
