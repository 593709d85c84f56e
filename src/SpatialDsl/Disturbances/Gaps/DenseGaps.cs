using SpatialDsl.Kernels;

namespace SpatialDsl.Disturbances.Gaps;

/// <summary>P_mm in full, which serves any disturbance. Its memory is quadratic in the number of gaps, and its time cubic.</summary>
internal sealed class DenseGaps : GapFactor
{
    private readonly Disturbance disturbance;
    private readonly Block factor;

    public DenseGaps(Disturbance disturbance, CellSet set)
        : base(set)
    {
        MemoryBudget.RequireEntries(
            (long)set.Count * set.Count,
            4 * sizeof(double),
            Say.Text($"With a moving average or two filters, the exact likelihood of {set.Count:N0} missing cells"),
            "Use one SAR filter, which needs little memory for gaps, or leave out the periods or units with the most gaps."
        );
        (this.disturbance, factor) = (disturbance, new(set.Count, set.Count));
    }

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
