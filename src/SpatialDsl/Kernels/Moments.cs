using SpatialDsl.Numerics.Dense;
using SpatialDsl.Spatial;

namespace SpatialDsl.Kernels;

/// <summary>
/// Cross products of [z, Wz] from which the Gram matrix follows at any λ and ρ, with no pass over the data:
/// z'C'Cz = (1 − ρ)² Σ z_t² + ρ Σ (z_t − z_{t−1})² + q(z₁² + z_T²), less q²/c (z₁ + z_T)² for the within part of a
/// demeaned z. For ρ ≥ 0 the three terms are positive, so nothing cancels as ρ nears 1.
/// </summary>
internal sealed class Moments
{
    private const int UnitsAtOnce = 256;
    private readonly int periods;
    private readonly int width;
    private readonly bool within;
    private readonly Block levels;
    private readonly Block differences;
    private readonly Block ends;
    private readonly Block endSums;

    public Moments(Block z, int periods, WeightsMatrix? weights, bool within, bool serial)
    {
        using var scope = Workspace.Open();
        (this.periods, width, this.within) = (periods, z.Columns / periods, within);
        var joint = weights is null ? width : 2 * width;
        (levels, differences, ends, endSums) = (new(joint, joint), new(joint, joint), new(joint, joint), new(joint, joint));
        var lagged = Workspace.Rent(weights is null ? 0 : z.Rows, z.Columns);
        if (weights is not null)
        {
            SparseAlgebra.Multiply(weights.Entries, z.Values, z.Columns, lagged.Values, 1, 0);
        }

        for (var first = 0; first < z.Rows; first += UnitsAtOnce)
        {
            using var batch = Workspace.Open();
            var pairs = Workspace.Rent(Math.Min(UnitsAtOnce, z.Rows - first), periods * joint);
            for (var i = 0; i < pairs.Rows; i++)
            {
                for (var t = 0; t < periods; t++)
                {
                    z.Row(first + i).Slice(t * width, width).CopyTo(pairs.Row(i)[(t * joint)..]);
                    if (weights is not null)
                    {
                        lagged.Row(first + i).Slice(t * width, width).CopyTo(pairs.Row(i)[((t * joint) + width)..]);
                    }
                }
            }

            AddSquares(levels, pairs);
            if (serial)
            {
                Block start = pairs.Slice(0, joint),
                    end = pairs.Slice((periods - 1) * joint, joint);
                AddSquares(differences, pairs.Slice(joint, (periods - 1) * joint) - pairs.Slice(0, (periods - 1) * joint));
                AddSquares(ends, start);
                AddSquares(ends, end);
                AddSquares(endSums, start + end);
            }
        }
    }

    /// <summary>The Gram matrix of z + multiple·Wz.</summary>
    public Block Gram(double multiple, double rho)
    {
        var time = new Ar1(rho, periods);
        var (level, end, endSum) = ((1 - rho) * (1 - rho), time.Q, within ? time.Q * time.Q / time.C : 0);
        double Entry(int a, int b) =>
            (level * levels[a, b]) + (rho * differences[a, b]) + (end * ends[a, b]) - (endSum * endSums[a, b]);
        var gram = Workspace.Rent(width, width);
        for (var a = 0; a < width; a++)
        {
            for (var b = 0; b <= a; b++)
            {
                var lagTerms =
                    levels.Rows == width
                        ? 0
                        : Entry(a, b + width) + Entry(a + width, b) + (multiple * Entry(a + width, b + width));
                gram[a, b] = gram[b, a] = Entry(a, b) + (multiple * lagTerms);
            }
        }

        return gram;
    }

    private static void AddSquares(Block sum, Block x) =>
        DenseKernels.TransposeMultiplyAdd(x.Values, x.Values, sum.Values, x.Values.Length / sum.Rows, sum.Rows, sum.Rows);
}
