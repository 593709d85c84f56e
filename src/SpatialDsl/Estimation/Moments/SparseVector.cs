using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.Estimation;

/// <summary>A reusable vector whose operations take time in proportion to its entries, not its length.</summary>
internal sealed class SparseVector(int length)
{
    private readonly double[] values = new double[length];
    private readonly bool[] held = new bool[length];
    private readonly List<int> entries = [];

    public SparseVector Clear()
    {
        foreach (var i in entries)
        {
            (values[i], held[i]) = (0, false);
        }

        entries.Clear();
        return this;
    }

    public SparseVector Add(int i, double value)
    {
        if (!held[i])
        {
            held[i] = true;
            entries.Add(i);
        }

        values[i] += value;
        return this;
    }

    public SparseVector Add(SparseVector x)
    {
        foreach (var i in x.entries)
        {
            Add(i, x.values[i]);
        }

        return this;
    }

    /// <summary>Adds factor·A'x.</summary>
    public SparseVector AddTransposed(SparseMatrix a, SparseVector x, double factor = 1)
    {
        foreach (var i in x.entries)
        {
            var multiple = factor * x.values[i];
            for (var p = a.RowStart[i]; p < a.RowStart[i + 1]; p++)
            {
                Add(a.ColumnIndex[p], multiple * a.Values[p]);
            }
        }

        return this;
    }

    public double Dot(SparseVector other)
    {
        var sum = 0.0;
        foreach (var i in entries.Count <= other.entries.Count ? entries : other.entries)
        {
            sum += values[i] * other.values[i];
        }

        return sum;
    }
}
