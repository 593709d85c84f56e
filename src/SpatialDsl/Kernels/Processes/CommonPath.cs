using System.ComponentModel;
using System.Numerics.Tensors;

namespace SpatialDsl.Kernels;

/// <summary>
/// A common path beside two filters, by Woodbury's identity. Its rotated values have covariance G = R'K₀R. With m_t = M_t⁻¹ι,
/// Q = diag(ι'm_t) and C = I + √Q G √Q, their covariance given the data is Γ = (I − C⁻¹) scaled by 1/√Q on both sides.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CommonPath(TwoFilterAlgebra algebra, Process process)
{
    /// <summary>log det C, as of the last <see cref="Correct"/>.</summary>
    public double LogDet { get; private set; }

    internal Process Process => process;

    /// <summary>Turns M⁻¹z, which must be the algebra's last solve, into Ω⁻¹z: it takes m_t (Γ ι'M⁻¹z)_t from period t.</summary>
    public Block Correct(Block solved)
    {
        var (m, width) = (algebra.SolvedOnes, solved.Columns / algebra.R.Count);
        var sums = Block.InnerProduct(algebra.Ones, solved, m.Rows).Resize(m.Columns, width);
        var path = Block.Product(Posterior().Covariance, sums);
        for (var i = 0; i < m.Rows; i++)
        {
            for (var at = 0; at < solved.Columns; at++)
            {
                solved[i, at] -= m[i, at / width] * path.Values[at];
            }
        }

        return solved;
    }

    /// <summary>
    /// What the path adds to the forecasts' error variances. The forecast that ignores it is off by its future change times ι,
    /// less its value in each rotated period times (aS₁ + bS₂)m_t. All of these are known only up to their posterior.
    /// </summary>
    public Block ErrorVariance(int[] horizons)
    {
        Block Reduced(Block x) => algebra.Lag?.Solve(x) ?? x;
        algebra.SolveMixtures(Workspace.Zeros(algebra.Z.Units, algebra.R.Count));
        var ((posterior, inverse, root), m) = (Posterior(), algebra.SolvedOnes);
        var ((a, b), (g, variances)) = (algebra.R.ChangesOfBoth(horizons), algebra.R.Changes(process, horizons));
        Block s1 = Reduced(algebra.Space1(m)), s2 = Reduced(algebra.Space2(m)), ones = Reduced(algebra.Ones);
        var scaled = g.ScaledRows(root);
        var solved = Block.Product(inverse, scaled);
        return OverTime.Join(m.Rows, horizons.Length, 1, h =>
        {
            var ofChange = variances[h] - TensorPrimitives.Dot<double>(scaled.Column(h), solved.Column(h));
            double[] withPast = [.. root.Select((each, t) => solved[t, h] / each)];
            var loadings = Block.Of(m.Rows, m.Columns, (i, t) => (a[t, h] * s1[i, t]) + (b[t, h] * s2[i, t]));
            var weighted = Block.Product(loadings, posterior);
            return Block.Of(m.Rows, 1, (i, _) =>
                (ones[i, 0] * ((ones[i, 0] * ofChange) - (2 * TensorPrimitives.Dot<double>(loadings.Row(i), withPast))))
                + TensorPrimitives.Dot<double>(loadings.Row(i), weighted.Row(i))
            );
        });
    }

    /// <summary>The rotation is R at the periods of the entries' cells.</summary>
    internal void AddPrecision(PrecisionEntries entries, Block rotation)
    {
        var (set, m) = (entries.Set, entries.LaggedTransposed(algebra.SolvedOnes));
        var rows = Block.Of(
            set.Count,
            m.Columns,
            (cell, t) => rotation[set.PeriodOf[cell], t] * m[set.Units[set.UnitOf[cell]], t]
        );
        entries.AddLowRank(rows, -1 * Posterior().Covariance);
    }

    /// <summary>Γ, C⁻¹ and √Q.</summary>
    private (Block Covariance, Block Inverse, double[] Root) Posterior()
    {
        var (m, g) = (algebra.SolvedOnes, algebra.R.Rotated(process));
        var root = Array.ConvertAll(Block.InnerProduct(algebra.Ones, m, m.Rows).Values.ToArray(), Math.Sqrt);
        var (size, identity) = (root.Length, Block.Identity(root.Length));
        var capacitance = Block.Of(size, size, (s, t) => identity[s, t] + (root[s] * g[s, t] * root[t]));
        LogDet = DenseFactor.Factor(capacitance);
        var inverse = DenseFactor.Solve(capacitance, identity);
        return (Block.Of(size, size, (s, t) => (identity[s, t] - inverse[s, t]) / (root[s] * root[t])), inverse, root);
    }
}
