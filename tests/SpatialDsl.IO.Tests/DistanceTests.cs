namespace SpatialDsl.IO.Tests;

public class DistanceTests
{
    [Theory]
    [InlineData(Coordinates.Planar, 30)]
    [InlineData(Coordinates.LongitudeLatitude, 2_000)]
    public void The_index_agrees_with_comparing_every_pair(Coordinates coordinates, double band)
    {
        var random = new Random(5);
        var points = Enumerable
            .Range(1, 200)
            .Select(i => (Id: $"{i}", X: (360 * random.NextDouble()) - 180, Y: (180 * random.NextDouble()) - 90))
            .ToList();
        var map = Map.FromPoints(points.Select(p => p.Id), points.Select(p => p.X), points.Select(p => p.Y), coordinates);
        double Distance(double x0, double y0, double x1, double y1) =>
            coordinates == Coordinates.Planar
                ? double.Hypot(x1 - x0, y1 - y0)
                : 6371.0088
                    * Math.Acos(
                        (double.SinPi(y0 / 180) * double.SinPi(y1 / 180))
                            + (double.CosPi(y0 / 180) * double.CosPi(y1 / 180) * double.CosPi((x1 - x0) / 180))
                    );
        var all = points
            .SelectMany(a => points.Where(b => b != a).Select(b => new Link(a.Id, b.Id, Distance(a.X, a.Y, b.X, b.Y))))
            .ToList();
        var nearest = all.GroupBy(link => link.From).SelectMany(row => row.OrderBy(link => link.Weight).Take(5)).ToHashSet();

        AssertSame(all.Where(nearest.Contains), map.Nearest(5, 2, WeightsStyle.AsGiven));
        AssertSame(all.Where(link => link.Weight <= band), map.Band(band, 2, WeightsStyle.AsGiven));
        AssertSame(all, map.InverseDistance(2, WeightsStyle.AsGiven));

        static void AssertSame(IEnumerable<Link> distances, Weights weights) =>
            Assert.Equal(distances, weights.Links, (a, b) =>
                (a.From, a.To) == (b.From, b.To) && Math.Abs((a.Weight * a.Weight * b.Weight) - 1) < 1e-8
            );
    }

    [Fact]
    public void Ties_go_to_the_first_id_whatever_the_order_and_the_rounding()
    {
        var weights = Grid(Enumerable.Range(0, 25).Reverse()).Nearest(2);

        Assert.Equal(["8", "12"], weights.Links.Where(link => link.From == "13").Select(link => link.To));
        Assert.Equal(weights.Links, Grid(Enumerable.Range(0, 25)).Nearest(2).Links);
        Assert.Contains("had a tie", Assert.Single(weights.Warnings));
    }

    [Fact]
    public void A_band_includes_its_edge() =>
        Assert.Equal(Weights.Lattice(5, 5).Links, Grid(Enumerable.Range(0, 25)).Band(0.1).Links);

    [Fact]
    public void A_map_is_cut_down_before_neighbours_are_sought() =>
        Assert.Equal("1>3 3>1 25>3", Read.Pairs(Grid(Enumerable.Range(0, 25)).Subset(["25", "01", "3"]).Nearest(1)));

    [Fact]
    public void Too_many_links_are_refused_before_they_are_made()
    {
        var map = Grid(Enumerable.Range(0, 11_000));
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains("limit of 100,000,000", Read.Refusal(() => map.Band(1e6)));
        Assert.Contains("limit of 100,000,000", Read.Refusal(() => map.InverseDistance()));
        Assert.Contains("limit of 100,000,000", Read.Refusal(() => map.Nearest(10_000)));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 50_000_000);
    }

    [Theory]
    [InlineData("a", 1, "point 2: unit 'a' is at (0, 1), but at (0, 0) in point 1")]
    [InlineData("b", 0, "the distance from 'a' to 'b' is 0")]
    [InlineData("b", double.NaN, "unit 'b' has no usable coordinates")]
    [InlineData("b", 120, "not a longitude and a latitude")]
    public void Unusable_points_are_refused(string id, double y, string expected) =>
        Assert.Contains(
            expected,
            Read.Refusal(() => Map.FromPoints(["a", id], [0, 0], [0, y], Coordinates.LongitudeLatitude).InverseDistance())
        );

    private static Map Grid(IEnumerable<int> cells) =>
        Map.FromPoints(
            cells.Select(i => $"{i + 1}"),
            cells.Select(i => 0.1 * (i % 5)),
            cells.Select(i => 0.1 * (i / 5)),
            Coordinates.Planar
        );
}
