using System.ComponentModel;
using System.Runtime.CompilerServices;
using SpatialDsl.Numerics.Dense;
using SpatialDsl.Spatial;

namespace SpatialDsl.Kernels;

/// <summary>
/// The data whitened in space, which follow the filter's scalars. With a common path they are split into their part along the
/// whitened ι, which is v, and the rest.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Whitened
{
    private readonly Sample sample;
    private readonly bool common;
    private readonly ScalarChanges changes;

    // One row for each period and column of z, and last v.
    private readonly Func<Block> compute;
    private readonly Series across, along;

    private Whitened(Sample sample, bool common, Filter[] filters, Func<Block> compute)
    {
        (this.sample, this.common, this.compute) = (sample, common, compute);
        (across, along) = (new(sample.Width), new(sample.Width));
        changes = new(filters.Select(filter => filter.Coefficient));
    }

    /// <summary>The part that holds no common path.</summary>
    public Series Across => Current(across);

    /// <summary>v'z / |v|.</summary>
    public Series Along => Current(along);

    /// <summary>For a SAR filter or none. Only the moments of z and Wz matter, so a large map is replaced by a few rows with the same.</summary>
    public static Whitened FromMoments(Sample sample, Filter? filter, bool common)
    {
        (Block Own, Block? Lagged)? kept = null;
        return new(sample, common, filter is null ? [] : [filter], () =>
        {
            var (own, lagged) = kept ??= Condensed(sample, filter?.Weights);
            var sum = Workspace.Copy(own);
            if (lagged is not null)
            {
                System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(lagged.Values, filter!.Multiple, own.Values, sum.Values);
            }

            return sum;
        });
    }

    /// <summary>For any filter, which is undone anew whenever one of its parts changes.</summary>
    public static Whitened BySolving(Sample sample, Func<Block, Block> whiten, bool common, params Filter[] filters) =>
        new(sample, common, filters, () => whiten(WithOnes(sample)).Transposed());

    private static Block WithOnes(Sample sample)
    {
        var joined = Workspace.Rent(sample.Units, sample.Data.Columns + 1);
        for (var i = 0; i < joined.Rows; i++)
        {
            sample.Data.Row(i).CopyTo(joined.Row(i));
            joined.Row(i)[^1] = 1;
        }

        return joined;
    }

    private static (Block, Block?) Condensed(Sample sample, WeightsMatrix? weights)
    {
        using var scope = Workspace.Open();
        Block own = WithOnes(sample), lagged = Workspace.Rent(own.Rows, weights is null ? 0 : own.Columns);
        if (weights is not null)
        {
            SparseAlgebra.Multiply(weights.Entries, own.Values, own.Columns, lagged.Values, 1, 0);
        }

        var (size, copies) = (own.Columns, weights is null ? 1 : 2);
        var both = OverTime.Join(own.Rows, copies, size, copy => copy == 0 ? own : lagged);
        both = sample.Scales is null ? both : sample.Variances.Whiten(both);
        if (both.Rows > 2 * both.Columns)
        {
            // Moments of changes keep the digits that large levels would take.
            AddPrevious(both, size, sample.Width, -1);
            both = DenseFactor.SemidefiniteRoot(Block.Cross(both, both, both.Columns));
            AddPrevious(both, size, sample.Width, 1);
        }

        return (both.Slice(0, size).Transposed().Keep(), weights is null ? null : both.Slice(size, size).Transposed().Keep());
    }

    /// <summary>Takes first differences in time, or undoes them, within each run of so many numbers but its last.</summary>
    private static void AddPrevious(Block x, int run, int width, int sign)
    {
        for (var start = 0; start < x.Values.Length; start += run)
        {
            var series = x.Values.Slice(start, run - 1);
            for (var at = sign > 0 ? width : series.Length - 1; at >= width && at < series.Length; at += sign)
            {
                series[at] += sign * series[at - width];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe Series Current(Series wanted)
    {
        if (!changes.HasChanged())
        {
            return wanted;
        }

        using var scope = Workspace.Open();
        var z = compute();
        var (count, rows) = (z.Columns, z.Rows - 1);
        across.Values.Resize(sample.Periods, sample.Width * count);
        along.Values.Resize(sample.Periods, sample.Width);
        fixed (double* from = z.Values, rest = across.Values.Values, path = along.Values.Values)
        {
            var v = from + ((nint)rows * count);
            var inverseLength = 1 / Math.Sqrt(ShortRows.Dot(v, v, count));
            for (nint row = 0; row < rows; row++)
            {
                path[row] = common ? inverseLength * ShortRows.Dot(from + (row * count), v, count) : 0;
                ShortRows.Combine(rest + (row * count), from + (row * count), -inverseLength * path[row], v, count);
            }
        }

        along.Version = ++across.Version;
        return wanted;
    }
}
