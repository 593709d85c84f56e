namespace SpatialDsl.Kernels;

/// <summary>Some cells of the grid in ascending order, where unit i in period t is cell i·T + t.</summary>
internal sealed class CellSet
{
    public CellSet(int[] cells, int periods)
    {
        Cells = cells;
        Units = [.. cells.Select(cell => cell / periods).Distinct()];
        Periods = [.. cells.Select(cell => cell % periods).Distinct().Order()];
        UnitOf = Array.ConvertAll(cells, cell => Array.BinarySearch(Units, cell / periods));
        PeriodOf = Array.ConvertAll(cells, cell => Array.BinarySearch(Periods, cell % periods));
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
}
