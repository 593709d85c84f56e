using SpatialDsl.Disturbances;
using SpatialDsl.Disturbances.Gaps;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>
/// The missing cells m, integrated out exactly: log det Ω_oo = log det Ω + log det P_mm, and the Gram matrix loses
/// (Pz)_m' P_mm⁻¹ (Pz)_m.
/// </summary>
internal sealed class GapSystem(Problem problem, Disturbance disturbance) : IGramCorrection
{
    // Orthonormal contrasts of a unit's observed cells scale with their number, not with T.
    private readonly double contrastConstant = problem.Model.Has(TermKind.FixedUnit)
        ? -problem
            .Design.Gaps.CountBy(cell => cell / problem.Periods)
            .Sum(unit => Math.Log(1 - ((double)unit.Value / problem.Periods)))
        : 0;

    public int[] Cells => problem.Design.Gaps;

    /// <summary>The factor of P_mm, as of the last <see cref="Refactor"/>.</summary>
    public GapFactor Factor { get; } = disturbance.FactorAt(problem.Design.GapSet);

    /// <summary>What <see cref="Shift"/> gives for the sample's data, as of the last <see cref="Adjust"/>.</summary>
    public Block ShiftOfData { get; } = new(0, 0);

    /// <summary>Returns log det P_mm.</summary>
    public double Refactor() => Factor.Refactor(problem.Options.CancellationToken);

    /// <summary>P_mm⁻¹(A'Pz)_m, for z over time: how far each gap's filling is from its conditional mean.</summary>
    public Block Shift(Block z) => Factor.Solve(disturbance.Pull(z, Factor.Set));

    /// <summary>The block over time that holds the given rows in the missing cells, and zeros elsewhere.</summary>
    public Block Scatter(Block values) => Factor.Set.Scatter(values, problem.Units, problem.Periods);

    /// <summary>What a change of the missing responses does to u.</summary>
    public Block InResiduals(Block values) => disturbance.Lagged(Scatter(values));

    public (double LogDet, double Squares) Adjust(Block gram)
    {
        var logDet = Refactor();
        var pulled = disturbance.Pull(problem.Sample.Data, Factor.Set);
        gram.Assign(gram - Block.Cross(pulled, ShiftOfData.Assign(Factor.Solve(pulled)), pulled.Columns));
        return (logDet + contrastConstant, 0);
    }
}
