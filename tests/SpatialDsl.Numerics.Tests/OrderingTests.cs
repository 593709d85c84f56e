using SpatialDsl.Numerics.Sparse;
using SpatialDsl.Numerics.Sparse.Ordering;
using static SpatialDsl.Numerics.Tests.TestMatrices;

namespace SpatialDsl.Numerics.Tests;

public class OrderingTests
{
    [Theory]
    [InlineData(30)]
    [InlineData(90)]
    [InlineData(400)]
    public void Column_counts_are_those_of_eliminating_edge_by_edge(int edges)
    {
        var graph = GraphOf(60, RandomEdges(60, edges, seed: 1));
        var order = Enumerable.Range(0, graph.Size).ToArray();
        new Random(2).Shuffle(order);
        var neighbours = Enumerable.Range(0, graph.Size).Select(v => graph.Neighbours(v).ToArray().ToHashSet()).ToArray();
        foreach (var v in order)
        {
            foreach (var other in neighbours[v])
            {
                neighbours[other].UnionWith(neighbours[v]);
                neighbours[other].ExceptWith([v, other]);
            }
        }

        var tree = new EliminationTree(graph, order);
        Assert.Equal(tree.Order.Select(v => neighbours[v].Count + 1), tree.Counts);
    }

    [Fact]
    public void Paths_and_stars_are_ordered_without_fill()
    {
        const int Size = 2000;
        foreach (var parent in new Func<int, int>[] { v => v - 1, _ => 0 })
        {
            var graph = GraphOf(Size, Enumerable.Range(1, Size - 1).Select(v => (v, parent(v))));
            Assert.Equal(2 * Size - 1, FillReducingOrder.Choose(graph).Entries);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(700)]
    [InlineData(2000)]
    [InlineData(30_000)]
    public void Dissection_orders_every_vertex_of_any_graph_and_repeats_itself(int edges)
    {
        var graph = GraphOf(1500, [.. RandomEdges(1500, edges, seed: 3), .. Enumerable.Range(1, edges / 60).Select(v => (0, v))]);
        var order = NestedDissection.Order(graph);
        Assert.Equal(Enumerable.Range(0, graph.Size), order.Order());
        Assert.Equal(order, NestedDissection.Order(graph));
    }

    [Fact]
    public void A_lattice_is_separated_at_least_as_well_as_by_its_middle_row()
    {
        const int Side = 40;
        var graph = GraphOf(Side * Side, LatticeEdges(Side, 1));
        var side = SeparatorSearch.Find(graph, new Random(4)).Side;
        Assert.DoesNotContain(LatticeEdges(Side, 1), edge => side[edge.Item1] + side[edge.Item2] == 1);
        var cut = side.Count(s => s == Bisection.Separator);
        Assert.InRange(cut, 1, Side);
        Assert.True(side.Count(s => s == 0) * side.Count(s => s == 1) / cut >= Side * Side / 2 * (Side / 2 - 1));
    }

    [Fact]
    public void A_large_lattice_takes_fewer_flops_than_dissection_along_its_rows_and_columns()
    {
        // George's ordering of a k x k mesh takes 829k³/84 multiply-adds, to leading order.
        const int Side = 250;
        var graph = GraphOf(Side * Side, LatticeEdges(Side, 1));
        var chosen = FillReducingOrder.Choose(graph);
        Assert.True(chosen.Flops < 2 * 829.0 / 84 * Math.Pow(Side, 3));
        Assert.True(chosen.Flops < new EliminationTree(graph, MinimumFill.Order(graph)).Flops);
    }

    [Fact]
    public void Groups_are_eliminated_together_and_in_order()
    {
        var order = SymbolicCholesky.Analyze(Dominant(300, RandomEdges(300, 200, seed: 5)), groupSize: 3).Order;
        Assert.All(order.Chunk(3), group => Assert.Equal(Enumerable.Range(group[0] / 3 * 3, 3), group));
    }

    private static Graph GraphOf(int size, IEnumerable<(int, int)> edges) => Graph.Of(Dominant(size, edges), 1);
}
