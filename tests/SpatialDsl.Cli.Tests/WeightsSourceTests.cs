using SpatialDsl.IO;
using SpatialDsl.IO.Sources;

namespace SpatialDsl.Cli.Tests;

public class WeightsSourceTests : ToolTest
{
    private const string Towns = " --data $/towns.csv --unit town";
    private const string Fit = "fit PooledSar --example productivity --subset-weights --json";

    public WeightsSourceTests()
    {
        Save("a,b.geojson", ExampleLines("states.geojson"));
        Save("towns.csv", "town,year,x,y", "c,1,0,0", "a,1,1,0", "b,1,3,0", "c,2,0,0", "a,2,,");
        Save("w.mtx", "%%MatrixMarket matrix coordinate real general", "3 3 1", "1 2 4");
        Save("order.txt", "b", "c", "a");
        Save("w.gwt", "0 3 layer id", "a b 4");
    }

    [Fact]
    public void A_map_means_queen_with_the_unit_columns_ids() =>
        Assert.Equal(Run(Fit).Text, Run(Fit + " --weights $/a,b.geojson").Text);

    [Fact]
    public void Neighbours_are_sought_among_the_datas_units()
    {
        Save("k.gal", ExampleLines("states48-knn4.gal"));

        Assert.Equal(Run(Fit + " --weights $/k.gal").Text, Run(Fit + " --weights W=$/a,b.geojson,knn=4,lonlat").Text);
    }

    [Fact]
    public void One_map_gives_several_matrices()
    {
        var loader = new WeightsLoader(new(), null) { Data = new(null, "state") };

        var queen = loader.Load(SourceSettings.Parse(In("a,b.geojson")));
        var rook = loader.Load(SourceSettings.Parse(In("a,b.geojson") + ",rook"));

        Assert.Same(queen.Map, rook.Map);
        Assert.Equal(["AZ>CO", "CO>AZ", "NM>UT", "UT>NM"], Pairs(queen.Weights).Except(Pairs(rook.Weights)));

        static IEnumerable<string> Pairs(Weights weights) => weights.Links.Select(link => $"{link.From}>{link.To}");
    }

    [Theory]
    [InlineData("$/w.mtx,ids=data", "a,,|b,,|c,a,4")]
    [InlineData("$/w.mtx,ids=sorted", "a,b,4|b,,|c,,")]
    [InlineData("$/w.mtx,ids=$/order.txt", "a,,|b,c,4|c,,")]
    [InlineData("$/w.mtx,ids=$/towns.csv,id=town --weights-style row", "a,,|b,,|c,a,1")]
    [InlineData("$/w.gwt,islands=data,values=distances,inverse=2", "a,b,0.0625|b,,|c,,")]
    [InlineData("data,x=x,y=y,planar,knn=1,inverse", "a,c,1|b,a,0.5|c,a,1")]
    [InlineData("data,x=x,y=y,lonlat,band=112", "a,c,1|b,,|c,a,1")]
    [InlineData("lattice,rows=1,columns=3,ids=data,order=2", "a,,|b,c,1|c,b,1")]
    [InlineData("ring,ids=data", "a,b,1|a,c,1|b,a,1|b,c,1|c,a,1|c,b,1")]
    public void Settings_shape_the_weights(string source, string links)
    {
        Assert.EndsWith("Wrote the weights to $/out.csv.\n", Run($"weights {source}{Towns} --out $/out.csv").Text);
        Assert.Equal(links.Split('|'), File.ReadLines(In("out.csv")).Skip(1));
    }

    [Theory]
    [InlineData("$/w.mtx" + Towns, "has no ids")]
    [InlineData("$/w.mtx,ids=numbers" + Towns, "3 ids in $/towns.csv but not in $/w.mtx")]
    [InlineData("$/w.mtx,ids=data", "Give --data and --unit")]
    [InlineData("$/w.mtx,rook", "no setting 'rook'")]
    [InlineData("$/w.mtx,knn=4", "knn needs a file of distances")]
    [InlineData("$/w.mtx,diagonal=keep", "Give drop")]
    [InlineData("$/w.mtx,id=town", "id names a column")]
    [InlineData("$/w.mtx --out $/w.mtx", "it is an input")]
    [InlineData("$/w.mtx --out $/w.gal", "GAL holds no weights")]
    [InlineData("$/w.gwt,inverse", "Add ,values=distances")]
    [InlineData("$/a,b.geojson", "The properties are name and state")]
    [InlineData("$/a,b.geojson,id=state,roook", "Did you mean 'rook'?")]
    [InlineData("$/a,b.geojson,id=state,rook,knn=2", "rook and knn do not go together")]
    [InlineData("$/a,b.geojson,id=state,band=5km", "band cannot be '5km'")]
    [InlineData("$/a,b.geojson,id=state,knn", "knn needs a value")]
    [InlineData("data,x=x,y=y,knn=1" + Towns, "Add ,lonlat or ,planar")]
    [InlineData("ring,units=1000000000", "past the limit")]
    [InlineData("ring,units=9,order=2-1", "the lower comes first")]
    public void A_bad_source_is_refused(string rest, string expected) => Run("weights " + rest).AssertBadInput(expected);

    [Fact]
    public void Weights_are_described()
    {
        var outcome = Run("weights $/w.mtx");

        Assert.Equal(
            """
            Source      $/w.mtx
            Units       3: 1, 2 and 3
            Links       1
            Neighbours  0 to 1, mean 0.33
            Weights     4 to 4, style given
            Islands     2: 2 and 3
            Components  2, of sizes 2 and 1
            Symmetric   no: 1 link without a link back

            """,
            outcome.Text
        );
        Assert.Contains("called 1 to 3", outcome.Error);
        Assert.Equal(4, Run("weights ring,units=8,order=4 --json").Number("components"));
    }

    [Fact]
    public void The_future_follows_the_datas_order_of_day_and_month()
    {
        Save("d.csv", "id,t,y", "a,01/30/2001,1", "b,01/30/2001,2", "a,01/31/2001,4", "b,01/31/2001,3");
        Save("f.csv", "id,t", "a,02/03/2001");

        var row = Run("predict Pooled --data $/d.csv --unit id --time t --formula y~1 --future $/f.csv --json")
            .Items("predictions")
            .Single();

        Assert.Equal(("2001-02-03", 3), (row.GetProperty("time").GetString(), row.GetProperty("horizon").GetInt32()));
    }
}
