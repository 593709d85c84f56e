using System.Globalization;

namespace SpatialDsl.IO.Tests;

/// <summary>A table of the distances between points must give what a map of those points gives.</summary>
public class DistanceFileTests : ScratchFolder
{
    private const WeightsStyle Given = WeightsStyle.AsGiven;

    // A grid has ties, and its rows are not in the order of the ids.
    private static readonly (string Id, double X, double Y)[] Points =
    [
        .. Enumerable.Range(0, 12).Select(i => ($"u{(i * 5) % 12:D2}", i % 4 * 0.3, i / 4 * 0.3)),
    ];
    private static readonly Map Plane = Map.FromPoints(
        Points.Select(point => point.Id),
        Points.Select(point => point.X),
        Points.Select(point => point.Y),
        Coordinates.Planar
    );

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Neighbours_are_those_of_the_map(bool isTriangle)
    {
        var source = Save("d.csv", Matrix(isTriangle)) + ",values=distances";

        AssertSame(Plane.Nearest(3, style: Given), Load(source + ",knn=3"));
        AssertSame(Plane.Nearest(3, 2, Given), Load(source + ",knn=3,inverse=2"));
        AssertSame(Plane.Band(0.6, style: Given), Load(source + ",band=0.6"));
        AssertSame(Plane.InverseDistance(style: Given), Load(source));
        AssertSame(
            Plane.Nearest(3, style: Given),
            Read.Weights("d.csv", Matrix(isTriangle), new() { Values = LinkValues.Distances, Nearest = 3 })
        );
        Assert.Contains("had a tie for neighbour 3", Load(source + ",knn=3").Warnings[^1]);
    }

    [Fact]
    public void The_nearest_are_sought_among_the_datas_units()
    {
        string[] kept = ["u00", "u03", "u07", "u10"];
        var options = new WeightsSourceOptions { Data = new Table().With("id", kept), Unit = "id", Subset = true };

        Assert.Equal(
            Plane.Subset(kept).Nearest(2).Links,
            WeightsSource.Parse(Save("d.csv", Matrix(false)) + ",values=distances,knn=2").Load(options).Links
        );
    }

    [Theory]
    [InlineData(",a,b,c\na,0,4,5\nb,4,0,3\nc,5,3,0\n", true)]
    [InlineData(",a,b,c\na,0,,\nb,4,0,\nc,5,3,0\n", true)]
    [InlineData(",a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0\n", false)]
    [InlineData(",a,b,c\na,0,0.4,0.6\nb,0.3,0,0.7\nc,0.5,0.5,0\n", false)]
    [InlineData(",a,b,c\na,0,4,0\nb,4,0,3\nc,0,3,0\n", false)]
    public void A_full_matrix_may_hold_distances(string text, bool warns)
    {
        Assert.Equal(warns, Read.Weights("d.csv", text).Warnings.Any(warning => warning.Contains(",values=distances")));
        Assert.Empty(Read.Weights("d.csv", text, new() { Values = LinkValues.Weights }).Warnings);
    }

    [Fact]
    public void Whole_distances_without_labels_are_not_taken_for_labels() =>
        Assert.Equal(
            "a>b b>c c>b d>c",
            Read.Pairs(
                Read.Weights(
                    "d.csv",
                    "0,3,4,9\n3,0,1,6\n4,1,0,5\n9,6,5,0\n",
                    new() { Values = LinkValues.Distances, Nearest = 1, Ids = ["a", "b", "c", "d"] }
                )
            )
        );

    [Fact]
    public void A_list_may_have_units_at_one_place_and_too_few_distances()
    {
        var source = Save("d.gwt", "4\na b 0\na c 2\na d 1\nb a 0\nc a 2\nd a 1\n") + ",values=distances,knn=2";

        Assert.Equal("a>b a>d b>a c>a d>a", Read.Pairs(Load(source)));
        Assert.EndsWith("fewer neighbours: b, c and d.", Assert.Single(Load(source).Warnings));
        Assert.Contains("from 'a' to 'b' is 0", Read.Refusal(() => Load(source + ",inverse")));
    }

    [Fact]
    public void A_zero_in_a_full_matrix_is_reported() =>
        Assert.Contains(
            "from 'a' to 'b'",
            Load(Save("d.csv", ",a,b,c,d\na,0,0,2,3\nb,1,0,2,3\nc,1,2,0,3\nd,1,2,3,0\n") + ",values=distances,band=2").Warnings[0]
        );

    [Theory]
    [InlineData(",knn=2", "knn needs a file of distances")]
    [InlineData(",values=distances,knn=2,band=1", "do not go together")]
    [InlineData(",values=distances,knn=12", "cannot have 12 nearest")]
    [InlineData(",values=distances,band=0", "above 0")]
    public void Settings_that_cannot_be_met_are_refused(string settings, string expected) =>
        Assert.Contains(expected, Read.Refusal(() => Load(Save("d.csv", Matrix(false)) + settings)));

    private static Weights Load(string source) => WeightsSource.Parse(source).Load(new() { Style = Given });

    private static void AssertSame(Weights expected, Weights actual)
    {
        Assert.Equal(Read.Pairs(expected), Read.Pairs(actual));
        Assert.All(expected.Links.Zip(actual.Links), pair => Assert.Equal(pair.First.Weight, pair.Second.Weight, 1e-12));
    }

    private static string Matrix(bool isTriangle)
    {
        string Cell(int i, int j) =>
            isTriangle && j > i
                ? ""
                : double.Hypot(Points[i].X - Points[j].X, Points[i].Y - Points[j].Y).ToString(CultureInfo.InvariantCulture);
        var rows = Points.Select((from, i) => $"{from.Id},{string.Join(',', Points.Select((_, j) => Cell(i, j)))}");
        return string.Join('\n', rows.Prepend("id," + string.Join(',', Points.Select(point => point.Id))));
    }
}
