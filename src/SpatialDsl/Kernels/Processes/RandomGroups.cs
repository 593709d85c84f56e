using System.ComponentModel;

namespace SpatialDsl.Kernels;

/// <summary>
/// Group effects beside a sum of processes with precision P. They are regressors U = [√θ_j F_j Z_j], the same in every period,
/// whose coefficients are standard normal. By Woodbury's identity only C = I + U'PU is factored.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RandomGroups
{
    private readonly Sample sample;
    private readonly Func<Block, Block> solve;
    private readonly (Scalar Theta, Func<Block, Block> Filter)[] effects;
    private readonly Block loadings = new(0, 0), solved = new(0, 0), capacitance = new(0, 0);
    private double? logDeterminant;

    /// <summary>Takes P as a product, and each effect's relative variance and filter.</summary>
    public RandomGroups(Sample sample, Func<Block, Block> solve, params (Scalar Theta, Func<Block, Block> Filter)[] effects)
    {
        (this.sample, this.solve, this.effects) = (sample, solve, effects);
        var count = sample.Groups.Sum(groups => groups.Max() + 1);
        MemoryBudget.RequireEntries(
            (long)Cells * count,
            12 * sizeof(double),
            Say.Text($"A model with {count:N0} groups beside these terms"),
            "Use fewer groups, or an effect for each unit."
        );
    }

    /// <summary>log det C.</summary>
    public double LogDet => logDeterminant ??= Refresh();

    /// <summary>Each grouping's effect in time.</summary>
    internal IEnumerable<Process> Processes => effects.Select(effect => Process.Effect(effect.Theta));

    private int Cells => sample.Units * sample.Periods;

    /// <summary>z'PUC⁻¹U'Pz, which the groups take from the Gram matrix.</summary>
    public Block Explained(Block z)
    {
        var half = Half(z);
        return Block.Cross(half, half, half.Columns);
    }

    internal void Invalidate() => logDeterminant = null;

    /// <summary>Each unit's predicted sum of group effects, UC⁻¹U'Pu.</summary>
    internal Block Predict(Block u)
    {
        var half = Half(u);
        return Block.Product(loadings, DenseFactor.SolveUpper(capacitance, half));
    }

    /// <summary>Columns whose products with their own transposes add up to the error covariance of that prediction.</summary>
    internal Block ErrorRoot()
    {
        _ = LogDet;
        return Block.Product(loadings, DenseFactor.InverseRoot(capacitance));
    }

    /// <summary>What the groups add to A'PA at some cells, as rows·core·rows'.</summary>
    internal (Block Rows, Block Core) PrecisionAt(CellSet set, Filter? lag)
    {
        _ = LogDet;
        var byCell = (lag is null ? Workspace.Copy(solved) : lag.T * solved).Resize(Cells, loadings.Columns);
        return (byCell.RowsAt(set.Cells), -1 * DenseFactor.Solve(capacitance, Block.Identity(capacitance.Rows)));
    }

    /// <summary>L⁻¹U'Pz, where C = LL'.</summary>
    private Block Half(Block z)
    {
        _ = LogDet;
        return DenseFactor.SolveLower(capacitance, Block.InnerProduct(solved, z, Cells));
    }

    private double Refresh()
    {
        using var scope = Workspace.Open();
        loadings.Assign(GroupEffects.Loadings(sample.Groups, effects));
        var overTime = OverTime.Repeat(loadings, sample.Periods);
        solved.Assign(solve(overTime));
        capacitance.Assign(Block.Identity(loadings.Columns) + Block.InnerProduct(overTime, solved, Cells));
        return DenseFactor.Factor(capacitance);
    }
}
