using SpatialDsl.Disturbances;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>
/// The missing cells m, integrated out exactly: log det Ω_oo = log det Ω + log det P_mm, and the Gram matrix loses
/// (Pz)_m' P_mm⁻¹ (Pz)_m.
/// </summary>
internal sealed class GapSystem : IGapTerms
{
    private readonly Problem problem;
    private readonly Disturbance disturbance;
    private readonly CellSet set;
    private readonly double contrastConstant;

    public GapSystem(Problem problem, Disturbance disturbance)
    {
        (this.problem, this.disturbance, Cells) = (problem, disturbance, problem.Design.Gaps);
        MemoryBudget.RequireEntries(
            (long)Cells.Length * Cells.Length,
            4 * sizeof(double),
            Say.Text($"The exact likelihood with {Cells.Length:N0} missing cells"),
            "Use --missing drop, or leave out the periods or units with the most gaps."
        );
        var perUnit = Cells.CountBy(cell => cell / problem.Periods).ToList();
        (set, Factor) = (new(Cells, problem.Periods), new(Cells.Length, Cells.Length));

        // Orthonormal contrasts of a unit's observed cells scale with their number, not with T.
        contrastConstant = problem.Model.Has(TermKind.FixedUnit)
            ? -perUnit.Sum(unit => Math.Log(1 - ((double)unit.Value / problem.Periods)))
            : 0;
    }

    public int[] Cells { get; }

    /// <summary>The Cholesky factor of P_mm, as of the last <see cref="Refactor"/>.</summary>
    public Block Factor { get; }

    /// <summary>Returns log det P_mm.</summary>
    public double Refactor()
    {
        disturbance.PrecisionAt(set, Factor, problem.Options.CancellationToken);
        return DenseFactor.Factor(Factor);
    }

    /// <summary>(A'Pz)_m, for z over time.</summary>
    public Block Pull(Block z) => disturbance.Pull(z, set);

    /// <summary>The block over time that holds the given rows in the missing cells, and zeros elsewhere.</summary>
    public Block Scatter(Block values)
    {
        var grid = Workspace.Zeros(problem.Units, problem.Periods * values.Columns);
        for (var gap = 0; gap < Cells.Length; gap++)
        {
            values.Row(gap).CopyTo(grid.Values[(Cells[gap] * values.Columns)..]);
        }

        return grid;
    }

    public (double LogDet, double Squares) Adjust(Block gram)
    {
        var logDet = Refactor();
        var half = DenseFactor.SolveLower(Factor, Pull(problem.Sample.Data));
        (gram - Block.Cross(half, half, half.Columns)).Values.CopyTo(gram.Values);
        return (logDet + contrastConstant, 0);
    }
}
