using System.Globalization;
using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.Spatial;

/// <summary>Rings and lattices, over units named 1 to N.</summary>
internal static class RegularWeights
{
    public static Weights Ring(int units, int reach, WeightsStyle style)
    {
        if (reach < 1 || units <= 2L * reach)
        {
            throw Say.BadInput(
                $"A ring of {units} units cannot have {reach} neighbours on each side. It needs at least 1, and fewer than half the units."
            );
        }

        var entries = Reserve(units, 2L * reach);
        for (var i = 0; i < units; i++)
        {
            for (var step = 1; step <= reach; step++)
            {
                entries.Add((i, (i + step) % units, 1));
                entries.Add((i, (i - step + units) % units, 1));
            }
        }

        return Build(units, entries, style, "the ring");
    }

    public static Weights Lattice(int rows, int columns, bool queen, WeightsStyle style)
    {
        if (rows < 1 || columns < 1)
        {
            throw Say.BadInput($"A lattice cannot be {rows} by {columns}. It needs at least one row and one column.");
        }

        (int Down, int Right)[] rook = [(-1, 0), (0, -1), (0, 1), (1, 0)];
        (int Down, int Right)[] moves = queen ? [.. rook, (-1, -1), (-1, 1), (1, -1), (1, 1)] : rook;
        var entries = Reserve((long)rows * columns, moves.Length);
        for (var i = 0; i < rows * columns; i++)
        {
            foreach (var (down, right) in moves)
            {
                var (row, column) = ((i / columns) + down, (i % columns) + right);
                if (row >= 0 && row < rows && column >= 0 && column < columns)
                {
                    entries.Add((i, (row * columns) + column, 1));
                }
            }
        }

        return Build(rows * columns, entries, style, "the lattice");
    }

    private static List<(int, int, double)> Reserve(long units, long neighbours) =>
        units <= LinkLimits.MostUnits && units * neighbours <= LinkLimits.MostLinks
            ? new((int)(units * neighbours))
            : throw Say.BadInput(
                $"{units:N0} units with {neighbours:N0} neighbours each is past the limit of {LinkLimits.MostUnits:N0} units and {LinkLimits.MostLinks:N0} links."
            );

    private static Weights Build(int units, List<(int, int, double)> entries, WeightsStyle style, string source) =>
        new(
            [.. Enumerable.Range(1, units).Select(i => i.ToString(CultureInfo.InvariantCulture))],
            SparseMatrix.FromEntries(units, units, entries),
            style,
            source
        );
}
