using System.ComponentModel;
using System.Runtime.CompilerServices;
using SpatialDsl.Numerics.Dense;

namespace SpatialDsl.Kernels;

/// <summary>Independent series of each column of z, with one row for each period and a column's series side by side.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Series
{
    private readonly int width;

    internal Series(int width) => this.width = width;

    internal Block Values { get; } = new(0, 0);

    /// <summary>Changes whenever the values do.</summary>
    internal int Version { get; set; }

    /// <summary>The columns' cross products over all periods and series, for a block laid out as the values are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal unsafe Block Cross(Block x)
    {
        var (count, gram) = (x.Columns / width, Workspace.Zeros(width, width));
        fixed (double* values = x.Values, sums = gram.Values)
        {
            for (var row = values; row < values + x.Values.Length; row += x.Columns)
            {
                for (var a = 0; a < width; a++)
                {
                    for (var b = 0; b <= a; b++)
                    {
                        sums[(b * width) + a] = sums[(a * width) + b] += ShortRows.Dot(
                            row + (a * count),
                            row + (b * count),
                            count
                        );
                    }
                }
            }
        }

        return gram;
    }
}
