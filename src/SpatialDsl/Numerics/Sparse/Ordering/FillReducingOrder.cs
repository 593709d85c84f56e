using CSparse;
using CSparse.Ordering;

namespace SpatialDsl.Numerics.Sparse.Ordering;

/// <summary>Chooses the order of elimination.</summary>
internal static class FillReducingOrder
{
    public static EliminationTree Choose(Graph graph)
    {
        if (graph.Arcs == 0)
        {
            return new(graph, [.. Enumerable.Range(0, graph.Size)]);
        }

        var matrix = new CSparse.Double.SparseMatrix(
            graph.Size, graph.Size, new double[graph.Arcs], graph.Adjacent[..graph.Arcs], graph.Start);
        return new(graph, AMD.Generate(matrix, ColumnOrdering.MinimumDegreeAtPlusA)[..graph.Size]);
    }
}
