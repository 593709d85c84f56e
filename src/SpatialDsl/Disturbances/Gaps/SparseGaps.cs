using System.Numerics.Tensors;
using SpatialDsl.Kernels;

namespace SpatialDsl.Disturbances.Gaps;

/// <summary>
/// P_mm = M + RΓR', where M has a sparse factor and R a few columns, for paths that units share. With Y = M⁻¹R and R'Y = S'S,
/// its inverse is M⁻¹ − YΨY', where Ψ = Γ − ΓS'(I + SΓS')⁻¹SΓ. Neither R nor Γ need have full rank.
/// </summary>
internal abstract class SparseGaps(CellSet set) : GapFactor(set)
{
    private readonly Block rows = new(0, 0), root = new(0, 0);

    /// <summary>What holds M.</summary>
    public abstract ProductSystem Sparse { get; }

    /// <summary>Y.</summary>
    protected Block Spread { get; } = new(0, 0);

    /// <summary>Ψ.</summary>
    protected Block Middle { get; } = new(0, 0);

    public sealed override double Refactor(CancellationToken cancellation)
    {
        using var scope = Workspace.Open();
        var (logDet, hasChanged) = RefactorSparse();
        if (LowRank() is not var (latest, core))
        {
            return logDet;
        }

        if (hasChanged || !latest.Values.SequenceEqual(rows.Values))
        {
            Spread.Assign(SolveSparse(rows.Assign(latest)));
            root.Assign(DenseFactor.SemidefiniteRoot(Block.InnerProduct(rows, Spread, rows.Rows)));
        }

        var weighted = Block.Product(root, core);
        var capacitance = Block.Identity(root.Rows) + Block.Product(weighted, root.Transposed());
        logDet += DenseFactor.Factor(capacitance);
        var half = DenseFactor.SolveLower(capacitance, weighted);
        Middle.Assign(core - Block.Cross(half, half, core.Rows));
        return logDet;
    }

    public sealed override Block Solve(Block x) =>
        Middle.Rows == 0
            ? SolveSparse(x)
            : SolveSparse(x) - Block.Product(Spread, Block.Product(Middle, Block.InnerProduct(Spread, x, x.Rows)));

    public sealed override double[] Variances()
    {
        var variances = SparseVariances();
        var weighted = Block.Product(Spread, Middle);
        for (var gap = 0; gap < weighted.Rows; gap++)
        {
            variances[gap] -= TensorPrimitives.Dot<double>(weighted.Row(gap), Spread.Row(gap));
        }

        return variances;
    }

    /// <summary>Returns log det M, and whether M has changed.</summary>
    protected abstract (double LogDet, bool HasChanged) RefactorSparse();

    /// <summary>M⁻¹x.</summary>
    protected abstract Block SolveSparse(Block x);

    /// <summary>The diagonal of M⁻¹.</summary>
    protected abstract double[] SparseVariances();

    /// <summary>R and Γ, or null if no path is shared.</summary>
    protected abstract (Block Rows, Block Core)? LowRank();
}
