using static SpatialDsl.IO.Tests.MapFiles;

namespace SpatialDsl.IO.Tests;

public class ContiguityTests : ScratchFolder
{
    [Theory]
    [InlineData(0, null)]
    [InlineData(4e-6, null)]
    [InlineData(0.003, 0.01)]
    public void A_grid_with_shaken_corners_is_a_lattice(double shake, double? snap)
    {
        var random = new Random(3);
        double[] Cell(int i) => Array.ConvertAll(Box(i % 7, i / 7), value => value + (shake * ((2 * random.NextDouble()) - 1)));

        var map = MapOf([.. Enumerable.Range(0, 42).Select(i => ($"{i + 1}", new[] { Cell(i) })).Reverse()]);

        Assert.Equal(Weights.Lattice(6, 7, queen: true).Links, map.Queen(snap).Links);
        Assert.Equal(Weights.Lattice(6, 7).Links, map.Rook(snap).Links);
    }

    [Theory]
    [InlineData(1, 0.25, 0.5, true, true)] // Along a side, with no vertex in common.
    [InlineData(1, 1, 1, true, false)] // At a corner.
    [InlineData(0.9, 0.9, 1, true, true)] // Overlapping.
    [InlineData(1.001, 0, 1, false, false)] // Past the usual gap.
    [InlineData(0.25, 0.25, 0.5, false, false)] // Inside, with no hole cut for it.
    public void Boundaries_decide(double x, double y, double size, bool queen, bool rook)
    {
        var map = MapOf(("a", [Box(0, 0)]), ("b", [Box(x, y, size, size)]));

        Assert.Equal((queen, rook), (map.Queen().Links.Any(), map.Rook().Links.Any()));
    }

    [Fact]
    public void Two_points_of_contact_are_not_a_side()
    {
        var map = MapOf(
            ("a", [Box(0, 0)]),
            (
                "b",
                [
                    [1, 0, 1.5, 0.5, 1, 1, 3, 0.5],
                ]
            )
        );

        Assert.Equal((2, 0), (map.Queen().Links.Count(), map.Rook().Links.Count()));
    }

    [Fact]
    public void A_side_of_segments_shorter_than_the_gap_still_counts()
    {
        double[] Side(double x, int steps) => [.. Enumerable.Range(0, steps + 1).SelectMany(i => new[] { x, (double)i / steps })];

        var map = MapOf(
            (
                "a",
                [
                    [.. Side(1, 500), 0, 0.5],
                ]
            ),
            (
                "b",
                [
                    [.. Side(1.005, 317), 2, 0.5],
                ]
            )
        );

        Assert.Equal((0, 2), (map.Rook().Links.Count(), map.Rook(snap: 0.01).Links.Count()));
    }

    [Theory]
    [InlineData(2, 2, "3 8")]
    [InlineData(1, 2, "2 3 8 9")]
    [InlineData(4, 4, "5 6")]
    [InlineData(5, 1_000_000, "")]
    public void Higher_orders_follow_the_shortest_path(int lowest, int highest, string neighbours) =>
        Assert.Equal(
            neighbours,
            string.Join(
                ' ',
                Weights.Ring(9).OfOrder(lowest, highest).Links.Where(link => link.From == "1").Select(link => link.To)
            )
        );

    private Map MapOf(params (string, double[][])[] features) => Map.Read(Save("m.geojson", GeoJson(features)), "code");
}
