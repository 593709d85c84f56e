using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using SpatialDsl.IO;
using SpatialDsl.Reports.Html.Maps;

namespace SpatialDsl.Cli.Tests.Html;

public sealed class MapTests : ReportTest
{
    [Fact]
    public void Effects_are_joined_by_id_and_units_without_a_shape_are_named()
    {
        SaveSquares(["c", "elsewhere", "a"]);
        File.Move(In("map.geojson"), In("partial.geojson"));
        SaveSquares(["a", "b", "c"]);
        var outcome = Report(
            "fit Fe --data $/data.csv --unit id --time t --formula y~x --map $/partial.geojson --effects $/effects.csv"
        );
        Assert.Contains("1 unit without a shape in partial.geojson: b.", outcome.Error);
        Assert.Contains("It has no shape for 1 unit: b.", Words);
        var effects = TableFile.Read(In("effects.csv")).Numbers("effect");
        var drawn = Numbers(FiguresOf("map")[0].GetProperty("layers")[0], "values");
        Assert.Equal(effects.Select(effect => effect - effects.Average()), drawn, (a, b) => Math.Abs(a - b) < 1e-3);

        var outlines = new Outlines(Map.Read(In("partial.geojson"), "id"), ["a", "b", "c"]);
        static int Left(string path) => int.Parse(path[1..path.IndexOf(' ')], provider: null);
        Assert.Equal("", outlines.Paths[1]);
        Assert.True(
            Left(outlines.Paths[2]) < Left(Assert.Single(outlines.Background))
                && Left(outlines.Background[0]) < Left(outlines.Paths[0])
        );
    }

    [Theory]
    [InlineData(-120, 25, -70, 49, "Lambert")]
    [InlineData(175, -40, -176, -10, "Lambert")]
    [InlineData(-120, 60, 150, -30, "Equal Earth")]
    public void Degrees_keep_their_areas_and_east_is_to_the_right(
        double west,
        double westLatitude,
        double east,
        double eastLatitude,
        string name
    )
    {
        static Coordinate[] Cell(double x, double y) =>
            [new(x, y), new(x + 0.01, y), new(x + 0.01, y + 0.01), new(x, y + 0.01), new(x, y)];
        var projection = Projection.Around([
            new(west, westLatitude),
            new(east, eastLatitude),
            .. name == "Lambert" ? [] : Cell(20, 0),
        ]);
        var (left, right) = (projection.Apply(Cell(west, westLatitude)), projection.Apply(Cell(east, eastLatitude)));
        Assert.Contains(name, projection.Description);
        Assert.Equal(
            double.CosPi(westLatitude / 180) / double.CosPi(eastLatitude / 180),
            Area.OfRing(left) / Area.OfRing(right),
            1e-3
        );
        Assert.True(left[0].X < right[0].X && left[0].Y < left[3].Y);
    }

    [Fact]
    public void Outlines_lose_what_cannot_be_seen_and_a_speck_becomes_a_dot()
    {
        static Polygon Circle(double radius) =>
            new(
                new([
                    .. Enumerable
                        .Range(0, 10_001)
                        .Select(k => new Coordinate(radius * double.CosPi(k / 5000.0), radius * double.SinPi(k / 5000.0))),
                ])
            );
        var outlines = new Outlines(
            new("circles", ["a", "b"], [Circle(1), Circle(1e-6)], IO.Coordinates.Planar, false, []),
            ["a", "b"]
        );
        Assert.InRange(outlines.Paths[0].Length, 200, 2000);
        Assert.Contains("a1 1", outlines.Paths[1]);
    }
}
