using SpatialDsl.Kernels;
using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.Disturbances.Gaps;

/// <summary>A sparse definite matrix whose every entry is a number from a table in space times one from a table in time.</summary>
internal sealed class ProductSystem
{
    private readonly CellSet set;
    private readonly Action<int, Action<int, int, int>> listRow;
    private readonly int[] start;
    private readonly long count;
    private readonly Block lastSpace = new(0, 0), lastTime = new(0, 0);
    private int[] spaceAt = [], timeAt = [];
    private double[] values = [];

    /// <summary>Only counts the entries, so that the memory can be asked for before it is taken.</summary>
    /// <param name="set">The cells that it is about.</param>
    /// <param name="size">The number of unknowns.</param>
    /// <param name="listRow">Gives a row's entries in ascending order: the column, and the places in the two tables.</param>
    public ProductSystem(CellSet set, int size, Action<int, Action<int, int, int>> listRow)
    {
        (this.set, this.listRow, start) = (set, listRow, new int[size + 1]);
        var entries = 0L;
        Action<int, int, int> tally = (_, _, _) => entries++;
        for (var row = 0; row < size; row++)
        {
            listRow(row, tally);
            start[row + 1] = (int)entries;
        }

        count = entries;
    }

    /// <summary>The memory that it takes to find the size of the factor.</summary>
    public double AnalysisBytes => (32.0 * count) + (200.0 * start.Length);

    /// <summary>The memory still to be taken once that is known: the two places, value and inverse of each entry, and the factor.</summary>
    public double Bytes => (24.0 * count) + Analysis.FactorBytes;

    private SymbolicCholesky Analysis => field ??= Analyse();

    private NumericCholesky Factor => field ??= new(Analysis);

    /// <summary>NaN where the matrix cannot be factored.</summary>
    public double LogDet => Factor.LogAbsDeterminant;

    /// <summary>Factors the matrix, unless the tables are as they were. Returns whether they had changed.</summary>
    public bool Refactor(Block space, Block time)
    {
        Span<double> inSpace = space.Values, inTime = time.Values;
        if (inTime.SequenceEqual(lastTime.Values) && inSpace.SequenceEqual(lastSpace.Values))
        {
            return false;
        }

        if (values.Length < count)
        {
            Allocate();
        }

        for (var p = 0; p < values.Length; p++)
        {
            values[p] = inSpace[spaceAt[p]] * inTime[timeAt[p]];
        }

        lastSpace.Assign(space);
        lastTime.Assign(time);
        Factor.Factor(values);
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
            Factor.Solve(x.Values, x.Columns);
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
        Factor.SelectedInverse(inverse);
        return (row, column) => inverse[Analysis.Pattern.Find(row, column)];
    }

    private SymbolicCholesky Analyse()
    {
        MemoryBudget.RequireEntries(
            count,
            sizeof(int),
            Say.Text($"The system of {set.Count:N0} missing cells"),
            "Leave out the periods or units with the most gaps."
        );
        var (columns, next) = (new int[count], 0);
        ListAll((column, _, _) => columns[next++] = column);
        return set.Analyse(new(start.Length - 1, start.Length - 1, start, columns, []));
    }

    private void Allocate()
    {
        var (entries, next) = (Analysis.Pattern.Count, 0);
        (spaceAt, timeAt, values) = (new int[entries], new int[entries], new double[entries]);
        ListAll((_, space, time) => (spaceAt[next], timeAt[next++]) = (space, time));
    }

    private void ListAll(Action<int, int, int> add)
    {
        for (var row = 0; row < start.Length - 1; row++)
        {
            listRow(row, add);
        }
    }
}
