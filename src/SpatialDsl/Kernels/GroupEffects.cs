using System.ComponentModel;
using System.Numerics.Tensors;

namespace SpatialDsl.Kernels;

/// <summary>
/// Group effects as a low-rank update: S = S₀ + UU', with U = [√κ_j F_j Z_j]. By Woodbury's identity only
/// C = I + U'S₀⁻¹U is factored, which has one row for each group.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class GroupEffects
{
    private const int GroupsAtOnce = 64;

    private protected GroupEffects(Sample sample, Scalar[] kappas)
    {
        (Units, Kappas) = (sample.Units, kappas);
        Offsets = new int[kappas.Length + 1];
        for (var j = 0; j < kappas.Length; j++)
        {
            Offsets[j + 1] = Offsets[j] + sample.Groups[j].Max() + 1;
        }

        Memberships = sample.Groups;
    }

    /// <summary>log det C, which is log det S − log det S₀.</summary>
    public abstract double LogDet { get; }

    private protected int Units { get; }

    private protected Scalar[] Kappas { get; }

    private protected IReadOnlyList<int[]> Memberships { get; }

    /// <summary>Where each effect's groups start among the columns of U.</summary>
    private protected int[] Offsets { get; }

    private protected int Count => Offsets[^1];

    /// <summary>For S₀ = aI and F_j = I. C is sparse, and for one grouping diagonal.</summary>
    public static GroupEffects Unfiltered(Sample sample, Func<double> a, params Scalar[] kappas) =>
        new UnfilteredGroups(sample, a, kappas);

    /// <summary>For any S₀ and filters. C is dense.</summary>
    public static GroupEffects Filtered(
        Sample sample,
        Func<Block, Block> solveBase,
        params (Scalar Kappa, Func<Block, Block> Filter)[] effects
    ) => new FilteredGroups(sample, solveBase, effects);

    /// <summary>Takes note that the parameters have changed.</summary>
    public abstract void Invalidate();

    /// <summary>Z_j Z_j' x: each unit gets the sum over its group.</summary>
    public Block Sums(int effect, Block x)
    {
        var (groupOf, sums) = (Memberships[effect], Workspace.Zeros(Offsets[effect + 1] - Offsets[effect], x.Columns));
        var result = Workspace.Rent(x.Rows, x.Columns);
        for (var i = 0; i < x.Rows; i++)
        {
            TensorPrimitives.Add(sums.Row(groupOf[i]), x.Row(i), sums.Row(groupOf[i]));
        }

        for (var i = 0; i < x.Rows; i++)
        {
            sums.Row(groupOf[i]).CopyTo(result.Row(i));
        }

        return result;
    }

    /// <summary>(S₀⁻¹ − S⁻¹)x = S₀⁻¹U C⁻¹ U'S₀⁻¹x.</summary>
    public Block Correction(Block x) => Spread(SolveCapacitance(Gather(x)));

    /// <summary>The diagonal of M(S₀⁻¹ − S⁻¹)M', for a linear map M.</summary>
    public Block CorrectionDiagonal(Func<Block, Block> map)
    {
        var diagonal = Workspace.Zeros(Units, 1);
        foreach (var groups in Enumerable.Range(0, Count).Chunk(GroupsAtOnce))
        {
            using var scope = Workspace.Open();
            var columns = Block.Indicators(Count, groups);
            Block left = map(Spread(columns)),
                right = map(Spread(SolveCapacitance(columns)));
            for (var i = 0; i < Units; i++)
            {
                diagonal[i, 0] += TensorPrimitives.Dot<double>(left.Row(i), right.Row(i));
            }
        }

        return diagonal;
    }

    /// <summary>U, from each effect's groups, variance and filter.</summary>
    internal static Block Loadings(IReadOnlyList<int[]> memberships, (Scalar Variance, Func<Block, Block> Filter)[] effects)
    {
        var (units, count, offset) = (memberships[0].Length, 0, 0);
        for (var j = 0; j < effects.Length; j++)
        {
            count += memberships[j].Max() + 1;
        }

        var u = Workspace.Rent(units, count);
        for (var j = 0; j < effects.Length; j++)
        {
            var indicators = Workspace.Zeros(units, memberships[j].Max() + 1);
            for (var i = 0; i < units; i++)
            {
                indicators[i, memberships[j][i]] = Math.Sqrt(effects[j].Variance);
            }

            var filtered = effects[j].Filter(indicators);
            for (var i = 0; i < units; i++)
            {
                filtered.Row(i).CopyTo(u.Row(i)[offset..]);
            }

            offset += filtered.Columns;
        }

        return u;
    }

    /// <summary>U'S₀⁻¹x.</summary>
    private protected abstract Block Gather(Block x);

    /// <summary>S₀⁻¹Uv.</summary>
    private protected abstract Block Spread(Block v);

    /// <summary>C⁻¹v.</summary>
    private protected abstract Block SolveCapacitance(Block v);
}
