using SpatialDsl.Kernels;
using SpatialDsl.Spatial;

namespace SpatialDsl.Estimation;

/// <summary>
/// The cross products of the data within each mode of a symmetric W. With z̄ a unit's mean, d its deviations and
/// e = d₁ + d_T, the kinds are Σd², z̄², and for AR1 also Σ(Δd)², d₁² + d_T², e² and 2z̄e.
/// </summary>
internal sealed class ModeMoments
{
    public const int Level = 0,
        Mean = 1,
        Difference = 2,
        Ends = 3,
        EndSum = 4,
        MeanByEndSum = 5;

    /// <summary>Without weights there is nothing to rotate, and all units form one mode.</summary>
    public ModeMoments(Sample sample, Eigenbasis? basis)
    {
        using var scope = Workspace.Open();
        var start = basis?.ModeStart ?? [0, sample.Units];
        var (width, periods) = (sample.Width, sample.Periods);
        Eigenvalues = basis?.Values ?? [0];
        Sizes = new double[Eigenvalues.Length];
        Kinds = sample.IsSerial ? 6 : 2;
        Products = new(width * (width + 1) / 2, Kinds * Eigenvalues.Length);
        Block deviations = Rotate(sample.Deviations, basis),
            means = Rotate(sample.Means, basis);
        Span<double> sums = stackalloc double[6];
        for (var mode = 0; mode < Eigenvalues.Length; mode++)
        {
            Sizes[mode] = start[mode + 1] - start[mode];
            for (int a = 0, pair = 0; a < width; a++)
            {
                for (var b = 0; b <= a; b++, pair++)
                {
                    sums.Clear();
                    for (var i = start[mode]; i < start[mode + 1]; i++)
                    {
                        AddUnit(deviations.Row(i), a, b, means[i, a], means[i, b], width, periods, sums);
                    }

                    for (var kind = 0; kind < Kinds; kind++)
                    {
                        Products[pair, (kind * Eigenvalues.Length) + mode] = sums[kind];
                    }
                }
            }
        }
    }

    public double[] Eigenvalues { get; }

    /// <summary>Each mode's multiplicity.</summary>
    public double[] Sizes { get; }

    public int Kinds { get; }

    /// <summary>One row for each pair of columns b ≤ a; in it, the modes of one kind after another.</summary>
    public Block Products { get; }

    private static Block Rotate(Block x, Eigenbasis? basis)
    {
        if (basis is null)
        {
            return x;
        }

        var rotated = Workspace.Zeros(x.Rows, x.Columns);
        Numerics.Dense.DenseKernels.MultiplyAdd(basis.Vectors, x.Values, rotated.Values, x.Rows, x.Rows, x.Columns);
        return rotated;
    }

    private static void AddUnit(
        ReadOnlySpan<double> d,
        int a,
        int b,
        double meanA,
        double meanB,
        int width,
        int periods,
        Span<double> sums
    )
    {
        double lastA = d[a],
            lastB = d[b],
            level = lastA * lastB,
            difference = 0;
        for (var at = width; at < periods * width; at += width)
        {
            double nextA = d[at + a],
                nextB = d[at + b];
            level += nextA * nextB;
            difference += (nextA - lastA) * (nextB - lastB);
            (lastA, lastB) = (nextA, nextB);
        }

        double endSumA = d[a] + lastA,
            endSumB = d[b] + lastB;
        sums[Level] += level;
        sums[Mean] += meanA * meanB;
        sums[Difference] += difference;
        sums[Ends] += (d[a] * d[b]) + (lastA * lastB);
        sums[EndSum] += endSumA * endSumB;
        sums[MeanByEndSum] += (meanA * endSumB) + (endSumA * meanB);
    }
}
