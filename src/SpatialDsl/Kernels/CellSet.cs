using SpatialDsl.Numerics.Sparse;
using SpatialDsl.Spatial;

namespace SpatialDsl.Kernels;

/// <summary>Some cells of the grid in ascending order, where unit i in period t is cell i·T + t.</summary>
internal sealed class CellSet
{
    private SymbolicCholesky? lastAnalysis;

    public CellSet(int[] cells, int periods)
    {
        Cells = cells;
        Units = [.. cells.Select(cell => cell / periods).Distinct()];
        Periods = [.. cells.Select(cell => cell % periods).Distinct().Order()];
        UnitOf = Array.ConvertAll(cells, cell => Array.BinarySearch(Units, cell / periods));
        PeriodOf = Array.ConvertAll(cells, cell => Array.BinarySearch(Periods, cell % periods));
        Starts = new int[Units.Length + 1];
        for (var cell = 0; cell < cells.Length; cell++)
        {
            Starts[UnitOf[cell] + 1] = cell + 1;
        }
    }

    public int[] Cells { get; }

    public int Count => Cells.Length;

    /// <summary>The units that have any of the cells, ascending.</summary>
    public int[] Units { get; }

    /// <summary>The periods that have any, ascending.</summary>
    public int[] Periods { get; }

    /// <summary>For each cell, its place among <see cref="Units"/>.</summary>
    public int[] UnitOf { get; }

    /// <summary>For each cell, its place among <see cref="Periods"/>.</summary>
    public int[] PeriodOf { get; }

    /// <summary>For each of <see cref="Units"/> its first cell, and last the count.</summary>
    public int[] Starts { get; }

    /// <summary>The analysis of a system over these cells. A fit asks for the same one again with new scales, and to predict.</summary>
    public SymbolicCholesky Analyse(SparseMatrix pattern) =>
        lastAnalysis is { } last && SparseAlgebra.SamePattern(last.Pattern, pattern)
            ? last
            : lastAnalysis = SymbolicCholesky.Analyze(pattern);

    /// <summary>The block over time that holds the given rows in these cells, and zeros elsewhere.</summary>
    public Block Scatter(Block values, int units, int periods)
    {
        var grid = Workspace.Zeros(units, periods * values.Columns);
        for (var k = 0; k < Cells.Length; k++)
        {
            values.Row(k).CopyTo(grid.Values[(Cells[k] * values.Columns)..]);
        }

        return grid;
    }
}
