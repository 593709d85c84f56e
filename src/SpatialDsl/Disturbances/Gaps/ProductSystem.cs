using SpatialDsl.Kernels;
using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.Disturbances.Gaps;

/// <summary>A sparse definite matrix whose every entry is a number from a table in space times one from a table in time.</summary>
internal sealed class ProductSystem
{
    private readonly int[] spaceAt, timeAt;
    private readonly double[] values;
    private readonly NumericCholesky factor;
    private readonly Block lastSpace = new(0, 0), lastTime = new(0, 0);

    /// <param name="set">The cells that it is about.</param>
    /// <param name="size">The number of unknowns.</param>
    /// <param name="listRow">Gives a row's entries in ascending order: the column, and the places in the two tables.</param>
    public ProductSystem(CellSet set, int size, Action<int, Action<int, int, int>> listRow)
    {
        var (start, count) = (new int[size + 1], 0L);
        Action<int, int, int> tally = (_, _, _) => count++;
        for (var row = 0; row < size; row++)
        {
            listRow(row, tally);
            start[row + 1] = (int)count;
        }

        var what = Say.Text($"The exact likelihood of {set.Count:N0} missing cells");
        MemoryBudget.RequireEntries(count, 48, what, "Leave out the periods or units with the most gaps.");
        var (columns, next) = (new int[count], 0);
        (spaceAt, timeAt, values) = (new int[count], new int[count], new double[count]);
        Action<int, int, int> note = (column, space, time) =>
            (columns[next], spaceAt[next], timeAt[next++]) = (column, space, time);
        for (var row = 0; row < size; row++)
        {
            listRow(row, note);
        }

        var analysis = set.Analyse(new(size, size, start, columns, []));
        (Pattern, factor) = (analysis.Pattern, LiveFactor.NewFactor(analysis, what));
    }

    public SparseMatrix Pattern { get; }

    /// <summary>NaN where the matrix cannot be factored.</summary>
    public double LogDet => factor.LogAbsDeterminant;

    /// <summary>Factors the matrix, unless the tables are as they were. Returns whether they had changed.</summary>
    public bool Refactor(Block space, Block time)
    {
        Span<double> inSpace = space.Values, inTime = time.Values;
        if (inTime.SequenceEqual(lastTime.Values) && inSpace.SequenceEqual(lastSpace.Values))
        {
            return false;
        }

        for (var p = 0; p < values.Length; p++)
        {
            values[p] = inSpace[spaceAt[p]] * inTime[timeAt[p]];
        }

        lastSpace.Assign(space);
        lastTime.Assign(time);
        factor.Factor(values);
        return true;
    }

    /// <summary>Replaces x by the inverse times x.</summary>
    public Block SolveInPlace(Block x)
    {
        if (double.IsNaN(LogDet))
        {
            x.Values.Fill(double.NaN);
        }
        else
        {
            factor.Solve(x.Values, x.Columns);
        }

        return x;
    }

    /// <summary>The entries of the inverse that lie on the pattern, by row and column.</summary>
    public Func<int, int, double> SelectedInverse()
    {
        if (double.IsNaN(LogDet))
        {
            return (_, _) => double.NaN;
        }

        var inverse = new double[values.Length];
        factor.SelectedInverse(inverse);
        return (row, column) => inverse[Pattern.Find(row, column)];
    }
}
