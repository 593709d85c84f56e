using SpatialDsl.Kernels;

namespace SpatialDsl.Forecasting;

/// <summary>Some later cells and gaps of a fit. Each has a place in one list, of all the grid's cells and then all the gaps.</summary>
internal sealed class BlupCells
{
    public BlupCells(Blup blup, FutureGrid grid, IReadOnlyList<PredictedCell> cells, Func<PredictedCell, int> periodOf)
    {
        using var scope = Workspace.Open();
        (Blup, Grid, Later) = (blup, grid, blup.Problem.Units * grid.Horizons.Length);
        int GapOf(PredictedCell cell) =>
            Array.BinarySearch(blup.Problem.Design.Gaps, (grid.UnitOf(cell.Unit) * blup.Problem.Periods) + periodOf(cell));
        Places = [.. cells.Select(cell => cell.Horizon > 0 ? grid.CellOf(cell.Unit, cell.Horizon) : Later + GapOf(cell))];
        var (ofLater, ofGaps) = (
            blup.CoefficientErrors(grid.X, grid.Horizons),
            cells.Any(cell => cell.Horizon == 0) ? blup.GapCoefficientErrors() : null
        );

        // Only period effects have errors without regressors, and they have no later cells.
        OfBeta = Block
            .Of(
                Places.Length,
                (ofGaps ?? ofLater).Columns,
                (k, j) => Places[k] >= Later ? ofGaps![Places[k] - Later, j] : ofLater[Places[k], j]
            )
            .Keep();
    }

    public Blup Blup { get; }

    public FutureGrid Grid { get; }

    /// <summary>The number of the grid's cells.</summary>
    public int Later { get; }

    public int[] Places { get; }

    /// <summary>HL, with a row for each of the cells.</summary>
    public Block OfBeta { get; }
}
