namespace SpatialDsl.Disturbances;

/// <summary>Some cells of the grid in ascending order, where unit i in period t is cell i·T + t.</summary>
internal sealed class CellSet(int[] cells, int periods)
{
    public int[] Cells => cells;

    public int Count => cells.Length;

    /// <summary>The units that have any of the cells, ascending.</summary>
    public int[] Units { get; } = [.. cells.Select(cell => cell / periods).Distinct()];
}
