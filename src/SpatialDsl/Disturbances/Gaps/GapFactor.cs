using SpatialDsl.Kernels;

namespace SpatialDsl.Disturbances.Gaps;

/// <summary>The factor of P_mm, the rows and columns of A'PA at the missing cells. Its inverse is their covariance given the rest.</summary>
internal abstract class GapFactor(CellSet set)
{
    public CellSet Set => set;

    /// <summary>Whether its determinant and variances are exact, as its solves always are.</summary>
    public virtual bool IsExact => true;

    /// <summary>Factors it at the current parameters, and returns log det P_mm, or NaN.</summary>
    public abstract double Refactor(CancellationToken cancellation);

    /// <summary>P_mm⁻¹x.</summary>
    public abstract Block Solve(Block x);

    /// <summary>The diagonal of P_mm⁻¹.</summary>
    public abstract double[] Variances();

    /// <summary>What the gaps add to each unit's forecast variance at each horizon, or null if there is no short way to it.</summary>
    public virtual Block? ForecastVariance(int[] horizons) => null;

    /// <summary>Some columns of X and of Y, where XY' = P_mm⁻¹.</summary>
    public virtual (Block Left, Block Right) Halves(int[] columns)
    {
        var left = Block.Indicators(set.Count, columns);
        return (left, Solve(left));
    }
}
