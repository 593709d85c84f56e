using System.Globalization;
using SpatialDsl.Numerics.Dense;
using SpatialDsl.Numerics.Sparse.Ordering;

namespace SpatialDsl.Numerics.Sparse;

/// <summary>All of PAP' = L diag(signs) L' that depends only on the pattern of A. Immutable, so threads can share it.</summary>
internal sealed class SymbolicCholesky
{
    private SymbolicCholesky(SparseMatrix pattern, sbyte[]? signs, int groupSize)
    {
        Pattern = pattern;
        (Nodes, Order) = Amalgamation.Build(FillReducingOrder.Choose(Graph.Of(pattern, groupSize)), groupSize);
        var (stored, rows) = (0L, 0L);
        foreach (ref var node in Nodes.AsSpan())
        {
            (node.PanelStart, node.RowStart) = ((int)stored, (int)rows);
            stored += (long)node.Width * node.Height;
            rows += node.Height;
            FactorEntries += node.Width * (node.Width + 1L) / 2 + (long)node.Width * node.Border;
            Flops += Supernode.FlopsOf(node.Width, node.Border);
        }

        Schedule = new(Nodes);
        InversionScratchStarts = SelectedInversion.ScratchStarts(Nodes, Schedule);
        var solveScratch = SparseSolve.ScratchSize(Size, Processor.NativeLanes, Processor.NativeThreads);
        var scratch = Math.Max(solveScratch, InversionScratchStarts[^1]);
        FactorBytes = sizeof(double) * (stored + Schedule.WorkspaceSize + scratch) + sizeof(int) * (long)Size;
        if (Math.Max(stored, Math.Max(Schedule.WorkspaceSize, scratch)) > Array.MaxLength)
        {
            throw new InputException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"Factoring this {Size:N0} x {Size:N0} matrix would take {FactorBytes / 1e9:N0} GB, more than can be indexed. "
                        + $"Use weights with fewer neighbours, or fewer units."
                )
            );
        }

        PanelsSize = (int)stored;
        Index = new(pattern, Nodes, Order, groupSize);
        if (signs is not null && Array.IndexOf(signs, (sbyte)-1) >= 0)
        {
            Signs = Array.ConvertAll(Order, original => (double)signs[original]);
        }
    }

    public int Size => Pattern.Rows;

    /// <summary>The entries of L, with the zeros that supernodes store.</summary>
    public long FactorEntries { get; }

    /// <summary>The floating-point operations in one factorisation.</summary>
    public double Flops { get; }

    /// <summary>The memory one <see cref="NumericCholesky"/> takes, once it has also solved and inverted.</summary>
    public long FactorBytes { get; }

    public SparseMatrix Pattern { get; }

    /// <summary>The original index that each column eliminates.</summary>
    public int[] Order { get; }

    /// <summary>In elimination order; null if all are +1.</summary>
    public double[]? Signs { get; }

    public Supernode[] Nodes { get; }

    public FrontIndex Index { get; }

    public BranchSchedule Schedule { get; }

    public int PanelsSize { get; }

    public long[] InversionScratchStarts { get; }

    /// <param name="pattern">Structurally symmetric, with both triangles and the whole diagonal. Its values are ignored.</param>
    /// <param name="signs">The sign of each index's pivot, +1 or −1; null for a positive definite matrix.</param>
    /// <param name="groupSize">Each run of this many indices is eliminated consecutively, in ascending order.</param>
    public static SymbolicCholesky Analyze(SparseMatrix pattern, sbyte[]? signs = null, int groupSize = 1)
    {
        if (groupSize < 1 || pattern.Rows % groupSize != 0)
        {
            throw new ArgumentException($"{pattern.Rows} indices do not form groups of {groupSize}.", nameof(groupSize));
        }

        if (signs is not null && (signs.Length != pattern.Rows || Array.Exists(signs, sign => sign is not (1 or -1))))
        {
            throw new ArgumentException("There must be one sign, +1 or -1, for each index.", nameof(signs));
        }

        return IsSymmetricWithDiagonal(pattern)
            ? new(pattern, signs, groupSize)
            : throw new ArgumentException("The pattern must be symmetric, with its whole diagonal.", nameof(pattern));
    }

    /// <summary>Read by rows, the entries left of the diagonal meet their mirror images in the order these are stored.</summary>
    private static bool IsSymmetricWithDiagonal(SparseMatrix pattern)
    {
        var (start, columns) = (pattern.RowStart, pattern.ColumnIndex);
        var mirror = new int[pattern.Rows];
        var mirrored = 0L;
        for (var row = 0; row < pattern.Rows; row++)
        {
            var p = start[row];
            for (; p < start[row + 1] && columns[p] is var column && column < row; p++, mirrored++)
            {
                if (mirror[column] == start[column + 1] || columns[mirror[column]++] != row)
                {
                    return false;
                }
            }

            if (p == start[row + 1] || columns[p] != row)
            {
                return false;
            }

            mirror[row] = p + 1;
        }

        return pattern.Rows == pattern.Columns && 2 * mirrored + pattern.Rows == pattern.Count;
    }
}
