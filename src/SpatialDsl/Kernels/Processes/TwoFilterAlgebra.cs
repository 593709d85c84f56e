using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace SpatialDsl.Kernels;

/// <summary>Ω = K₁ ⊗ S₁ + K₂ ⊗ S₂ + K₀ ⊗ ιι'. Without the last, rotated periods are independent with covariance M = kS₁ + lS₂.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class TwoFilterAlgebra(Sample sample) : SumAlgebra(sample)
{
    /// <summary>The rotation in time.</summary>
    [NotNull]
    protected internal Rotation? R { get; protected set; }

    /// <summary>K₀, or null without a common path.</summary>
    protected CommonPath? Common { get; set; }

    /// <summary>Σ_t log det M_t, as of the last <see cref="SolveMixtures"/>.</summary>
    protected double MixturesLogDet { get; private set; }

    /// <summary>M_t⁻¹ι for each rotated period, as of the same. Only a common path needs it.</summary>
    internal Block SolvedOnes { get; } = new(0, 0);

    /// <summary>S₁x.</summary>
    public abstract Block Space1(Block x);

    /// <summary>S₂x.</summary>
    public abstract Block Space2(Block x);

    /// <summary>M⁻¹x, at the current k and l.</summary>
    public abstract Block SolveMixture(Block x);

    /// <summary>log det M, at the same.</summary>
    public abstract double MixtureLogDet();

    internal override IEnumerable<ProcessPart> Terms() => [.. R.Both.Parts, .. Common?.Process.Parts ?? []];

    internal override void AddPrecision(PrecisionEntries entries)
    {
        var rows = R.Transposed.Transposed().RowsAt(entries.Set.Periods);
        SolvedOnes.Resize(N, R.Count);
        R.ForEachRun((start, count) =>
        {
            var run = rows.Slice(start, count);
            entries.Add(Block.Product(run, run.Transposed()), SolveMixture);
            KeepSolvedOnes(start, count);
        });
        Common?.AddPrecision(entries, rows);
    }

    /// <summary>M_t⁻¹z_t for each rotated period. Each factor is formed once, so this also notes what else is needed of it.</summary>
    protected internal Block SolveMixtures(Block z)
    {
        var (width, solved) = (z.Columns / R.Count, Workspace.Rent(z.Rows, z.Columns));
        MixturesLogDet = 0;
        SolvedOnes.Resize(N, R.Count);
        R.ForEachRun((start, count) =>
        {
            var run = SolveMixture(z.Slice(start * width, count * width));
            for (var i = 0; i < N; i++)
            {
                run.Row(i).CopyTo(solved.Row(i)[(start * width)..]);
            }

            MixturesLogDet += count * MixtureLogDet();
            KeepSolvedOnes(start, count);
        });
        return solved;
    }

    /// <summary>x'y, summed over periods.</summary>
    protected Block Cross(Block x, Block y) => Block.Cross(x, y, Z.Width);

    /// <summary>u_T, once for each horizon.</summary>
    protected Block Last(Block u, int[] horizons) =>
        OverTime.Repeat(u.Slice(u.Columns - (u.Columns / T), u.Columns / T), horizons.Length);

    private void KeepSolvedOnes(int start, int count)
    {
        var solved = Common is null ? null : SolveMixture(Ones);
        for (var i = 0; i < solved?.Rows; i++)
        {
            SolvedOnes.Row(i).Slice(start, count).Fill(solved[i, 0]);
        }
    }
}
