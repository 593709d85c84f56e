using SpatialDsl.Kernels;

namespace SpatialDsl.Disturbances.Gaps;

/// <summary>P_mm in full, which serves any disturbance. Its memory is quadratic in the number of gaps, and its time cubic.</summary>
internal sealed class DenseGaps(Disturbance disturbance, CellSet set) : GapFactor(set)
{
    private readonly Block factor = new Block(0, 0).Resize(set.Count, set.Count);

    public override double Refactor(CancellationToken cancellation)
    {
        disturbance.PrecisionAt(Set, factor, cancellation);
        return DenseFactor.Factor(factor);
    }

    public override Block Solve(Block x) => DenseFactor.Solve(factor, x);

    public override double[] Variances()
    {
        var variances = new double[Set.Count];
        DenseFactor.InverseRoot(factor).AddSquaresTo(variances);
        return variances;
    }

    public override (Block Left, Block Right) Halves(int[] columns)
    {
        var root = DenseFactor.SolveUpper(factor, Block.Indicators(Set.Count, columns));
        return (root, root);
    }
}
