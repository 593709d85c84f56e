using System.ComponentModel;
using MathNet.Numerics.LinearAlgebra;

namespace SpatialDsl.Kernels;

/// <summary>
/// The R with R'K₁R = diag(k) and R'K₂R = diag(l), where k + l = 1. It follows the scalars. With K₁ + K₂ = LL', it is L⁻ᵀ times
/// the eigenvectors of L⁻¹K₁L⁻ᵀ. Under fixed effects its columns are T − 1 contrasts.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Rotation
{
    // A share below this is the rounding error of a zero. Periods with equal shares then need only one factor.
    private const double Negligible = 1e-12;

    private readonly Process first, second;
    private readonly Scalar k, l;
    private readonly Kalman sum;
    private readonly ScalarChanges changes;
    private readonly int periods;
    private readonly (double K, double L)[] shares;
    private readonly Block transposed = new(0, 0);

    /// <summary>The scalars k and l will hold the shares of whichever rotated period is being worked on.</summary>
    public Rotation(Process first, Process second, Scalar k, Scalar l, int periods, bool contrasts)
    {
        (this.first, this.second, this.k, this.l, this.periods) = (first, second, k, l, periods);
        (sum, changes) = (new(contrasts ? Process.Fixed + Both : Both, periods), new(Both.Scalars));
        shares = new (double, double)[periods - (contrasts ? 1 : 0)];
        MemoryBudget.Require(
            100.0 * periods * periods,
            Say.Text($"A model with two filters over {periods:N0} periods"),
            "Give all the units' terms one filter, or use fewer periods."
        );
    }

    /// <summary>√k.</summary>
    public Scalar RootK { get; } = new();

    /// <summary>√l.</summary>
    public Scalar RootL { get; } = new();

    /// <summary>log det(K₁ + K₂).</summary>
    public double LogDet => sum.LogDet;

    /// <summary>K₁ + K₂.</summary>
    internal Process Both => first + second;

    /// <summary>The number of rotated periods.</summary>
    internal int Count => shares.Length;

    /// <summary>R'.</summary>
    internal Block Transposed => changes.HasChanged() ? Refresh() : transposed;

    /// <summary>R' times each row's series.</summary>
    public Block Rotate(Block u) => OverTime.Mix(u, Transposed);

    /// <summary>R times each row's rotated series.</summary>
    public Block RotateBack(Block z) => OverTime.Mix(z, Transposed.Transposed());

    /// <summary>
    /// The error variance without a common path. A rotated period with covariance aS₁ + bS₂ with the target explains
    /// (a²/k)S₁ + (b²/l)S₂ − (a²l/k − 2ab + b²k/l)H of it.
    /// </summary>
    public Block ErrorVariance(int[] horizons, Block s1, Block s2, Cholesky harmonic)
    {
        var ((a, left1), (b, left2)) = (Changes(first, horizons), Changes(second, horizons));
        var variance = Workspace.Zeros(s1.Rows, horizons.Length);
        ForEachRun((start, count) =>
        {
            var mixed = Workspace.Zeros(1, horizons.Length);
            for (var at = 0; at < count * horizons.Length; at++)
            {
                var (h, t) = (at % horizons.Length, start + (at / horizons.Length));
                var (of1, of2) = (k > 0 ? a[t, h] * a[t, h] / k : 0, l > 0 ? b[t, h] * b[t, h] / l : 0);
                (left1[h], left2[h]) = (left1[h] - of1, left2[h] - of2);
                mixed[0, h] += (of1 * l) - (2 * a[t, h] * b[t, h]) + (of2 * k);
            }

            variance.Assign(variance + Block.Product(harmonic.InverseDiagonal(), mixed));
        });
        return variance + Block.Product(s1, new(1, horizons.Length, left1)) + Block.Product(s2, new(1, horizons.Length, left2));
    }

    /// <summary>Those of K₁ and K₂, as <see cref="Changes"/> gives them.</summary>
    internal (Block First, Block Second) ChangesOfBoth(int[] horizons) =>
        (Changes(first, horizons).WithPast, Changes(second, horizons).WithPast);

    /// <summary>A process's change to each horizon: its covariance with each rotated period, and its variance.</summary>
    internal (Block WithPast, double[] Variances) Changes(Process process, int[] horizons)
    {
        var (withPast, variances) = process.Changes(periods, horizons);
        return (Block.Product(Transposed, withPast.Transposed()), variances);
    }

    /// <summary>R'KR.</summary>
    internal Block Rotated(Process process) => Block.Product(Transposed, process.TimesSeries(Transposed.Transposed()));

    /// <summary>Visits each run of rotated periods with equal shares, by its start and length, with k and l set.</summary>
    internal void ForEachRun(Action<int, int> visit)
    {
        _ = Transposed;
        for (int start = 0, end = 1; start < Count; start = end++)
        {
            while (end < Count && shares[end] == shares[start])
            {
                end++;
            }

            using var scope = Workspace.Open();
            (k.Value, l.Value) = shares[start];
            (RootK.Value, RootL.Value) = (Math.Sqrt(k), Math.Sqrt(l));
            visit(start, end - start);
        }
    }

    private Block Refresh()
    {
        using var scope = Workspace.Open();
        var identity = Block.Identity(periods);
        var whiten = sum.Whiten(identity).RowsAt([.. Enumerable.Range(periods - Count, Count)]);

        // The smaller of the two loses fewer digits in the whitening.
        Block k1 = first.TimesSeries(identity), k2 = second.TimesSeries(identity);
        var takesFirst = k1[periods - 1, periods - 1] <= k2[periods - 1, periods - 1];
        var share = Block.Product(Block.Product(whiten, takesFirst ? k1 : k2), whiten.Transposed());
        if (!double.IsFinite(System.Numerics.Tensors.TensorPrimitives.Sum<double>(share.Values)))
        {
            Array.Fill(shares, (0.5, 0.5));
            return transposed.Assign(double.NaN * whiten);
        }

        var eigen = Matrix<double>.Build.Dense(Count, Count, (i, j) => share[i, j] + share[j, i]).Evd(Symmetricity.Symmetric);
        for (var t = 0; t < Count; t++)
        {
            var value = eigen.EigenValues[t].Real / 2;
            value = value < Negligible ? 0 : value > 1 - Negligible ? 1 : value;
            shares[t] = takesFirst ? (value, 1 - value) : (1 - value, value);
        }

        return transposed.Assign(Block.Product(new(Count, Count, eigen.EigenVectors.ToColumnMajorArray()), whiten));
    }
}
