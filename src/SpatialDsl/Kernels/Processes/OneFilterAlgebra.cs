using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace SpatialDsl.Kernels;

/// <summary>
/// Ω = K₁ ⊗ S + K₀ ⊗ ιι'. With q = S⁻¹ι and v'v = ι'q, its inverse is K₁⁻¹ ⊗ S⁻¹ + ((K₁ + v'v K₀)⁻¹ − K₁⁻¹) ⊗ qq' / v'v.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class OneFilterAlgebra(Sample sample) : SumAlgebra(sample)
{
    /// <summary>K₁.</summary>
    [NotNull]
    protected internal Kalman? Across { get; protected set; }

    /// <summary>K₁ + v'v K₀, or null without a common path.</summary>
    protected internal Kalman? Along { get; protected set; }

    /// <summary>S⁻¹x.</summary>
    public abstract Block SolveSpace(Block x);

    /// <summary>q / v'v, the units' weights in the mean that carries the common path, and v'v.</summary>
    internal (Block Weights, double Precision) MeanWeights()
    {
        var q = SolveSpace(Ones);
        return (1 / Total(q)[0, 0] * q, Total(q)[0, 0]);
    }

    /// <summary>q / |v|.</summary>
    internal Block Direction()
    {
        var q = SolveSpace(Ones);
        return 1 / Math.Sqrt(Total(q)[0, 0]) * q;
    }

    /// <summary>Ω⁻¹z for a few units only, from their rows of S⁻¹z and of q / |v|.</summary>
    internal Block SolveRows(Block rowsOfSolved, Block rowsOfDirection, Block zAlongDirection) =>
        Along is null
            ? Across.Solve(rowsOfSolved)
            : Across.Solve(rowsOfSolved - Outer(rowsOfDirection, zAlongDirection))
                + Outer(rowsOfDirection, Along.Solve(zAlongDirection));

    internal override IEnumerable<ProcessPart> Terms() =>
        (Along ?? Across)
            .Process.Parts.Where(part => part.OwnVariance is not null)
            .Select(part => part with { Multipliers = [] });

    internal override void AddPrecision(PrecisionEntries entries)
    {
        var across = Across.InverseAt(entries.Set.Periods);
        entries.Add(across, SolveSpace);
        if (Along is not null)
        {
            var direction = Direction();
            entries.Add(Along.InverseAt(entries.Set.Periods) - across, x => Outer(direction, Total(direction, x)));
        }
    }
}
