using SpatialDsl.Numerics.Dense;

namespace SpatialDsl.Kernels;

/// <summary>Group effects with filters of their own, where U and S₀⁻¹U are dense, with one column for each group.</summary>
internal sealed class FilteredGroups : GroupEffects
{
    private readonly Func<Block, Block> solveBase;
    private readonly (Scalar, Func<Block, Block>)[] effects;
    private readonly Block solved;
    private readonly Block capacitance;
    private double logDeterminant;
    private bool current;

    public FilteredGroups(Sample sample, Func<Block, Block> solveBase, (Scalar Kappa, Func<Block, Block> Filter)[] effects)
        : base(sample, Array.ConvertAll(effects, effect => effect.Kappa))
    {
        MemoryBudget.RequireEntries(
            (long)Units * Count,
            12 * sizeof(double),
            Say.Text($"A model with {Count:N0} groups and separate filters"),
            "Use fewer groups, or one named filter for all terms."
        );
        (this.solveBase, this.effects) = (solveBase, effects);
        (solved, capacitance) = (new(Units, Count), new(Count, Count));
    }

    public override double LogDet => Refresh();

    public override void Invalidate() => current = false;

    private protected override Block Gather(Block x)
    {
        Refresh();
        var gathered = Workspace.Zeros(Count, x.Columns);
        DenseKernels.TransposeMultiplyAdd(solved.Values, x.Values, gathered.Values, Units, Count, x.Columns);
        return gathered;
    }

    private protected override Block Spread(Block v)
    {
        Refresh();
        var spread = Workspace.Zeros(Units, v.Columns);
        DenseKernels.MultiplyAdd(solved.Values, v.Values, spread.Values, Units, Count, v.Columns);
        return spread;
    }

    private protected override Block SolveCapacitance(Block v)
    {
        Refresh();
        return DenseFactor.Solve(capacitance, v);
    }

    private double Refresh()
    {
        if (current)
        {
            return logDeterminant;
        }

        using var scope = Workspace.Open();
        var u = Loadings(Memberships, effects);
        solveBase(u).Values.CopyTo(solved.Values);
        Block.Cross(u, solved, Count).Values.CopyTo(capacitance.Values);
        for (var g = 0; g < Count; g++)
        {
            capacitance[g, g]++;
        }

        current = true;
        return logDeterminant = DenseFactor.Factor(capacitance);
    }
}
