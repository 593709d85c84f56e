using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Disturbances.Gaps;

/// <summary>
/// The gaps of a closed form without moving averages. Given the unit effects, the precision is C'C ⊗ A'Q₂A, which is sparse. So the
/// effects, scaled to a variance of 1, are unknowns beside the gaps, and their joint precision J is sparse too. The effects' own
/// block is K = A'(Q₁ + κQ₂)A, and P_mm is what is left of J once they are eliminated.
/// </summary>
internal sealed class EffectGaps : SparseGaps
{
    private readonly ClosedFormDisturbance disturbance;
    private readonly Model model;
    private readonly ModelTerm? unitEffect;
    private readonly int periods;
    private readonly Scalar kappa = new();
    private readonly LiveFactor remainder;
    private readonly Cholesky? effects;

    // The unknown of each cell that is a gap, or else −1; of each gap; and each unit's first, which is its effect if it has one.
    private readonly int[] ofCell, ofGap, ofUnit;

    public EffectGaps(ClosedFormDisturbance disturbance, CellSet set)
        : base(set)
    {
        (this.disturbance, model, periods) = (disturbance, disturbance.Model, disturbance.Sample.Periods);
        var q2 = disturbance.SparsePrecisionOf(model.Remainder);
        (remainder, unitEffect) = (new Cholesky(q2).Factor, model.UnitEffect);
        effects =
            model.Has(TermKind.FixedUnit) ? new(kappa * q2)
            : unitEffect is not null ? new(disturbance.SparsePrecisionOf(unitEffect) + (kappa * q2))
            : null;
        var units = disturbance.Sample.Units;
        (ofCell, ofGap, ofUnit) = (new int[units * periods], new int[set.Count], new int[units + 1]);
        Array.Fill(ofCell, -1);
        var cellOf = new List<int>();
        for (int i = 0, gap = 0; i < units; ofUnit[++i] = cellOf.Count)
        {
            if (effects is not null)
            {
                cellOf.Add(~i);
            }

            for (; gap < set.Count && set.Cells[gap] / periods == i; cellOf.Add(set.Cells[gap++]))
            {
                ofCell[set.Cells[gap]] = ofGap[gap] = cellOf.Count;
            }
        }

        Sparse = new(set, cellOf.Count, (row, add) => ListRow(cellOf, row, add));
    }

    public override ProductSystem Sparse { get; }

    /// <summary>Where the table in time has the tie of a gap to an effect, −ρ, and 1. It starts with the diagonal of C'C.</summary>
    private (int Ties, int Adjacent, int One) Places => (periods, 2 * periods, (2 * periods) + 1);

    private double Theta => unitEffect is null ? 1 : disturbance.VarianceOf(unitEffect);

    /// <summary>The forecast's error holds ρˢ times that of the last cell, and 1 − ρˢ times that of the effect.</summary>
    public override Block? ForecastVariance(int[] horizons)
    {
        if (model.GroupEffects.Count > 0)
        {
            return null;
        }

        var (inverse, without, root) = (Sparse.SelectedInverse(), effects?.InverseDiagonal(), Math.Sqrt(Theta));
        return Block.Of(ofUnit.Length - 1, horizons.Length, (i, h) =>
        {
            var (last, effect, kept) = (ofCell[((i + 1) * periods) - 1], ofUnit[i], Math.Pow(disturbance.Time.Rho, horizons[h]));
            var faded = (1 - kept) * root;
            return (last < 0 ? 0 : kept * kept * inverse(last, last))
                + (without is null ? 0 : faded * faded * (inverse(effect, effect) - without[i, 0]))
                + (last < 0 || without is null ? 0 : 2 * kept * faded * inverse(last, effect));
        });
    }

    protected override (double LogDet, bool HasChanged) RefactorSparse()
    {
        var (time, theta, own) = (disturbance.Time, Theta, remainder.Layout.Pattern.Count);
        kappa.Value = time.C * theta;
        Block space = Workspace.Rent(1, own + (effects?.Factor.Layout.Pattern.Count ?? 0)),
            inTime = Workspace.Rent(1, Places.One + 1);
        remainder.Assemble(space.Values[..own]);
        effects?.Factor.Assemble(space.Values[own..]);
        for (var t = 0; t < periods; t++)
        {
            (inTime[0, t], inTime[0, Places.Ties + t]) = (time.Precision(t, t), -Math.Sqrt(theta) * time.C * time.MeanWeight(t));
        }

        (inTime[0, Places.Adjacent], inTime[0, Places.One]) = (-time.Rho, 1);
        var hasChanged = Sparse.Refactor(space, inTime);
        return (Sparse.LogDet - (effects?.LogDet ?? 0), hasChanged);
    }

    protected override Block SolveSparse(Block x)
    {
        var all = Workspace.Zeros(ofUnit[^1], x.Columns);
        for (var gap = 0; gap < x.Rows; gap++)
        {
            x.Row(gap).CopyTo(all.Row(ofGap[gap]));
        }

        return Sparse.SolveInPlace(all).RowsAt(ofGap);
    }

    protected override double[] SparseVariances()
    {
        var inverse = Sparse.SelectedInverse();
        return Array.ConvertAll(ofGap, unknown => inverse(unknown, unknown));
    }

    /// <summary>Groups take S₀⁻¹U(I + U'S₀⁻¹U)⁻¹U'S₀⁻¹ from the between precision S₀⁻¹ = Q₂AK⁻¹A'Q₁.</summary>
    protected override (Block Rows, Block Core)? LowRank() => disturbance.Sample.Groups.Count == 0 ? null : OfGroups();

    private (Block, Block) OfGroups()
    {
        var time = disturbance.Time;
        (Scalar, Func<Block, Block>) Part(ModelTerm term) =>
            (new() { Value = time.C * disturbance.VarianceOf(term) }, disturbance.FilterOf(term).Apply);
        var u = GroupEffects.Loadings(disturbance.Sample.Groups, [.. model.GroupEffects.Select(Part)]);
        var solved = disturbance
            .FilterOf(model.Remainder)
            .Precision(
                effects is null
                    ? u
                    : disturbance.Lagged(
                        effects.Solve(disturbance.LaggedTransposed(disturbance.FilterOf(unitEffect!).Precision(u)))
                    )
            );
        Block identity = Block.Identity(u.Columns), capacitance = identity + Block.InnerProduct(u, solved, u.Rows);
        DenseFactor.Factor(capacitance);
        var rows = disturbance.LaggedTransposed(solved).RowsAt(Array.ConvertAll(Set.Cells, cell => cell / periods));
        return (
            rows.ScaledRows(Array.ConvertAll(Set.Cells, cell => time.MeanWeight(cell % periods))),
            -time.C * DenseFactor.Solve(capacitance, identity)
        );
    }

    /// <summary>An unknown is a cell, or for an effect the complement of its unit.</summary>
    private void ListRow(List<int> cellOf, int row, Action<int, int, int> add)
    {
        var (cell, own, band) = (cellOf[row], remainder.Layout.Pattern, disturbance.Sample.IsSerial ? 1 : 0);
        var (i, t) = cell < 0 ? (~cell, 0) : Math.DivRem(cell, periods);
        var pattern = cell < 0 ? effects!.Factor.Layout.Pattern : own;
        for (var p = pattern.RowStart[i]; p < pattern.RowStart[i + 1]; p++)
        {
            var j = pattern.ColumnIndex[p];
            if (cell < 0)
            {
                add(ofUnit[j], own.Count + p, Places.One);
                for (int gap = ofUnit[j] + 1, at = own.Find(i, j); at >= 0 && gap < ofUnit[j + 1]; gap++)
                {
                    add(gap, at, Places.Ties + (cellOf[gap] % periods));
                }

                continue;
            }

            if (effects is not null)
            {
                add(ofUnit[j], p, Places.Ties + t);
            }

            for (var s = Math.Max(0, t - band); s <= Math.Min(periods - 1, t + band); s++)
            {
                if (ofCell[(j * periods) + s] is >= 0 and var gap)
                {
                    add(gap, p, s == t ? t : Places.Adjacent);
                }
            }
        }
    }
}
