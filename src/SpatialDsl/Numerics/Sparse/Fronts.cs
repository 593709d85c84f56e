using SpatialDsl.Numerics.Dense;

namespace SpatialDsl.Numerics.Sparse;

/// <summary>The numbers of a factorisation, while they are pinned: each supernode's panel and update matrix.</summary>
internal readonly unsafe struct Fronts(SymbolicCholesky symbolic, double* panels, double* workspace)
{
    public SymbolicCholesky Symbolic => symbolic;

    public MatrixView Panel(in Supernode node) => new(panels + node.PanelStart, node.Height);

    public MatrixView Update(int s) => new(workspace + symbolic.Schedule.UpdateStart[s], symbolic.Nodes[s].Border);

    /// <summary>Where each of the supernode's border rows is among its parent's rows, ascending.</summary>
    public ReadOnlySpan<int> PlacesInParent(in Supernode node) =>
        symbolic.Index.PlaceInParent.AsSpan(node.RowStart + node.Width, node.Border);

    public ReadOnlySpan<FrontIndex.Entry> Entries(int column)
    {
        var start = symbolic.Index.EntryStart;
        return symbolic.Index.Entries.AsSpan(start[column], start[column + 1] - start[column]);
    }
}
