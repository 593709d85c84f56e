namespace SpatialDsl.Kernels;

/// <summary>
/// Each thread's stack of scratch blocks, so that algebra written with operators allocates nothing once warm.
/// A rented block is valid until the scope that was open at the time closes.
/// </summary>
internal sealed class Workspace
{
    private const long MostKeptEntries = 2 << 20;

    [ThreadStatic]
    private static Workspace? current;

    private readonly List<Block> blocks = [];
    private int used;
    private int depth;

    public static Scope Open()
    {
        var workspace = current ??= new();
        workspace.depth++;
        return new(workspace, workspace.used);
    }

    /// <summary>A block with undefined contents.</summary>
    public static Block Rent(int rows, int columns)
    {
        var workspace = current is { depth: > 0 } open
            ? open
            : throw new InvalidOperationException("No workspace scope is open.");
        if (workspace.used == workspace.blocks.Count)
        {
            workspace.blocks.Add(new(0, 0));
        }

        return workspace.blocks[workspace.used++].Resize(rows, columns);
    }

    public static Block Zeros(int rows, int columns)
    {
        var block = Rent(rows, columns);
        block.Values.Clear();
        return block;
    }

    public static Block Copy(Block source)
    {
        var block = Rent(source.Rows, source.Columns);
        source.Values.CopyTo(block.Values);
        return block;
    }

    private void Close(int mark)
    {
        used = mark;
        if (--depth > 0)
        {
            return;
        }

        long kept = 0;
        foreach (var block in blocks)
        {
            kept += block.Capacity;
        }

        if (kept > MostKeptEntries)
        {
            blocks.Clear();
        }
    }

    public readonly ref struct Scope(Workspace workspace, int mark)
    {
        public void Dispose() => workspace.Close(mark);
    }
}
