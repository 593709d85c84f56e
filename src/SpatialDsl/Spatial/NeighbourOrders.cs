using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.Spatial;

/// <summary>Neighbours of neighbours, by a breadth-first search from each unit.</summary>
internal static class NeighbourOrders
{
    public static SparseMatrix Between(SparseMatrix links, int lowest, int highest, string source)
    {
        if (lowest < 1 || highest < lowest)
        {
            throw Say.BadInput(
                $"There are no neighbours of orders {lowest} to {highest}. Orders begin at 1, and the lower comes first."
            );
        }

        var (queue, reachedFrom, start) = (new int[links.Rows], new int[links.Rows], new int[links.Rows + 1]);
        var (what, visited) = (Say.Text($"{source} up to order {highest}"), 0L);

        // The first pass only counts, so that too many links are refused before they take memory.
        Array.Fill(reachedFrom, -1);
        for (var unit = 0; unit < links.Rows; unit++)
        {
            var (first, end) = Search(unit);
            start[unit + 1] = start[unit] + end - first;
            if ((visited += end - 1) > LinkLimits.MostLinks)
            {
                break;
            }
        }

        LinkLimits.Require(visited, what, "Use a lower order.");
        var (columns, values) = (new int[start[^1]], new double[start[^1]]);
        Array.Fill(reachedFrom, -1);
        Array.Fill(values, 1);
        for (var unit = 0; unit < links.Rows; unit++)
        {
            var (first, end) = Search(unit);
            Array.Copy(queue, first, columns, start[unit], end - first);
            Array.Sort(columns, start[unit], end - first);
        }

        return new(links.Rows, links.Rows, start, columns, values);

        // Leaves the units of the wanted orders in a range of the queue.
        (int First, int End) Search(int unit)
        {
            (queue[0], reachedFrom[unit]) = (unit, unit);
            var (next, end, first) = (0, 1, 1);
            for (var order = 1; order <= highest && next < end; order++)
            {
                for (var last = end; next < last; next++)
                {
                    foreach (var neighbour in links.ColumnsOf(queue[next]))
                    {
                        if (reachedFrom[neighbour] != unit)
                        {
                            (reachedFrom[neighbour], queue[end++]) = (unit, neighbour);
                        }
                    }
                }

                first = order < lowest ? end : first;
            }

            return (first, end);
        }
    }
}
