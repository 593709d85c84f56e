namespace SpatialDsl.IO.Geography;

/// <summary>A k-d tree, stored as an order of the places: each range is split at its middle element, along its widest axis.</summary>
internal sealed class SiteTree
{
    private readonly int[] units;
    private readonly Site[] sorted;
    private readonly byte[] axes;

    public SiteTree(Site[] places)
    {
        (units, axes) = ([.. Enumerable.Range(0, places.Length)], new byte[places.Length]);
        Split(places, new double[places.Length], 0, places.Length);
        sorted = Array.ConvertAll(units, unit => places[unit]);
    }

    /// <summary>Fills a list with the units within a squared distance of a place, in no order.</summary>
    public void Within(in Site centre, double squared, List<int> found)
    {
        found.Clear();
        Gather(centre, squared, found, 0, units.Length);
    }

    /// <summary>The squared distance within which there are so many places.</summary>
    public double Reach(in Site centre, int count, PriorityQueue<int, double> scratch)
    {
        scratch.Clear();
        var reach = double.PositiveInfinity;
        Narrow(centre, count, scratch, ref reach, 0, units.Length);
        return reach;
    }

    private void Split(Site[] places, double[] keys, int start, int end)
    {
        if (end - start < 2)
        {
            return;
        }

        var (middle, widest) = ((start + end) / 2, 0.0);
        for (byte axis = 0; axis < 3; axis++)
        {
            var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
            foreach (var unit in units.AsSpan(start..end))
            {
                (least, most) = (Math.Min(least, places[unit][axis]), Math.Max(most, places[unit][axis]));
            }

            (axes[middle], widest) = most - least > widest ? (axis, most - least) : (axes[middle], widest);
        }

        for (var i = start; i < end; i++)
        {
            keys[i] = places[units[i]][axes[middle]];
        }

        Array.Sort(keys, units, start, end - start);
        Split(places, keys, start, middle);
        Split(places, keys, middle + 1, end);
    }

    private void Gather(in Site centre, double squared, List<int> found, int start, int end)
    {
        while (start < end)
        {
            var middle = (start + end) / 2;
            var offset = centre[axes[middle]] - sorted[middle][axes[middle]];
            if (offset * offset <= squared)
            {
                if (centre.SquaredDistance(sorted[middle]) <= squared)
                {
                    found.Add(units[middle]);
                }

                Gather(centre, squared, found, offset < 0 ? middle + 1 : start, offset < 0 ? end : middle);
            }

            (start, end) = offset < 0 ? (start, middle) : (middle + 1, end);
        }
    }

    /// <summary>The queue holds the nearest so far, with the farthest of them first.</summary>
    private void Narrow(in Site centre, int count, PriorityQueue<int, double> nearest, ref double reach, int start, int end)
    {
        if (start >= end)
        {
            return;
        }

        var middle = (start + end) / 2;
        var offset = centre[axes[middle]] - sorted[middle][axes[middle]];
        Narrow(centre, count, nearest, ref reach, offset < 0 ? start : middle + 1, offset < 0 ? middle : end);
        if (offset * offset >= reach)
        {
            return;
        }

        if (centre.SquaredDistance(sorted[middle]) is var squared && squared < reach)
        {
            if (nearest.Count == count)
            {
                nearest.Dequeue();
            }

            nearest.Enqueue(middle, -squared);
            reach = nearest.Count == count && nearest.TryPeek(out _, out var farthest) ? -farthest : reach;
        }

        Narrow(centre, count, nearest, ref reach, offset < 0 ? middle + 1 : start, offset < 0 ? end : middle);
    }
}
