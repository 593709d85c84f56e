using System.Text;
using static SpatialDsl.IO.Tests.MapFiles;

namespace SpatialDsl.IO.Tests;

public class MapFileTests : ScratchFolder
{
    private const string Mixed = """
        { "type": "FeatureCollection", "features": [
          { "id": 7, "properties": { "code": "NA", "size": 1.234, "big": 12345678901234567890 }, "geometry": { "type": "MultiPolygon",
            "coordinates": [[[[179, 0], [180, 0], [180, 1], [179, 1], [179, 0]]], [[[-180, 0], [-179, 0], [-179, 1], [-180, 1], [-180, 0]]]] } },
          { "id": 8, "properties": { "code": 1001.0, "size": "2.5", "open": true }, "geometry": { "type": "Point", "coordinates": [178, 0.5, 9] } },
          { "id": 9, "properties": { "code": "z", "size": null }, "geometry": { "type": "GeometryCollection",
            "geometries": [{ "type": "MultiPoint", "coordinates": [[0, 0]] }, { "type": "LineString", "coordinates": [] }] } } ] }
        """;

    // A frame with a hole and a part apart, the unit that fills the hole, a deleted record, one beside the part, and no shape.
    private static readonly byte[] Shapes = Shp(
        [Reversed(Box(1, 1)), Box(0, 0, 3, 3), Box(9, 0)],
        [Box(1, 1)],
        [Box(3, 0)],
        [Box(10, 0)],
        []
    );
    private static readonly byte[] Attributes = Dbf(" a   1.23420010731", " 01  *****00000000", "*gone", " é      -2", " none");

    [Fact]
    public void A_shapefile_keeps_holes_and_parts_and_drops_deleted_records()
    {
        var map = Map.Read(Shapefile(Shapes, Attributes), "code");

        Assert.Equal("01>a a>01 a>é é>a", Read.Pairs(map.Rook()));
        Assert.Equal([1, 9, 1], map.Geometries.Select(shape => shape.Area));
        Assert.Collection(
            map.Warnings,
            first => Assert.Contains("Windows-1252", first),
            second => Assert.EndsWith("without geometry: none.", second)
        );
    }

    [Fact]
    public void A_shapefile_is_a_table_too()
    {
        Save("m.cpg", "1251");

        var table = TableFile.Read(Shapefile(Shapes, Attributes));

        Assert.Equal(["a", "01", "й", "none"], table.Texts("code"));
        Assert.Equal([1.234, double.NaN, -2, double.NaN], table.Numbers("size"));
        Assert.Equal(["2001-07-31", null, null, null], table.Texts("day"));
    }

    [Fact]
    public void The_projection_tells_how_to_measure_and_is_not_guessed()
    {
        var path = Shapefile(Shapes, Attributes);

        Assert.Contains(",lonlat or ,planar", Read.Refusal(() => Map.Read(path, "code").Nearest(1)));
        Save("m.prj", """GEOGCS["WGS",UNIT["Degree",0.017]]""");
        Assert.Contains("great-circle", Map.Read(path, "code").Nearest(1).Warnings[^1]);
        Save("m.prj", """PROJCS["UTM",GEOGCS["WGS",UNIT["Degree",0.017]]]""");
        Assert.Equal(Coordinates.Planar, Map.Read(path, "code").Coordinates);
    }

    [Fact]
    public void Files_that_do_not_belong_together_are_refused()
    {
        Assert.Contains("holds the attributes", Read.Refusal(() => Map.Read(Save("m.shp", Shapes), "code")));
        Assert.Contains("has 5 shapes", Read.Refusal(() => Map.Read(Shapefile(Shapes, Dbf(" a")), "code")));
        Assert.Contains(
            "The properties are CODE, SIZE and DAY",
            Read.Refusal(() => Map.Read(Shapefile(Shapes, Attributes), "fips"))
        );
    }

    [Theory]
    [InlineData(".shp", 144, "1,000,000,000 rings")]
    [InlineData(".shp", 148, "1,000,000,000 points")]
    [InlineData(".dbf", 4, "1,000,000,000 records")]
    public void A_count_that_the_file_cannot_hold_is_refused(string extension, int at, string expected)
    {
        var (shapes, attributes) = (Shapes.ToArray(), Attributes.ToArray());
        BitConverter.GetBytes(1_000_000_000).CopyTo(extension == ".shp" ? shapes : attributes, at);

        Assert.Contains(expected, Read.Refusal(() => Map.Read(Shapefile(shapes, attributes), "code")));
    }

    [Fact]
    public async Task A_damaged_shapefile_is_read_or_refused()
    {
        Shapefile(Shapes, Attributes);

        Damage.RefusesTruncations(Shapes, bytes => Maps.ShapeReader.Read(bytes, "m.shp"));
        Damage.RefusesTruncations(Attributes, bytes => Read.Table("m.dbf", bytes));
        await Damage.Survives(Attributes, bytes => Read.Table("m.dbf", bytes).Numbers("size"), isBinary: true);
        await Damage.Survives(Shapes, bytes => Use(Save("m.shp", bytes)).Rook(), isBinary: true);
    }

    [Fact]
    public void GeoJson_properties_keep_their_types()
    {
        var table = Read.Table("standard input", Encoding.UTF8.GetBytes(Mixed));

        Assert.Equal([1.234, 2.5, double.NaN], table.Numbers("size"));
        Assert.Equal(["12345678901234567890", null, null], table.Texts("big"));
        Assert.Equal([double.NaN, 1, double.NaN], table.Numbers("open"));
        Assert.Equal(["7", "8", "9"], table.Texts("id"));
    }

    [Fact]
    public void A_unit_across_the_date_line_is_centred_on_it()
    {
        var weights = Map.Read(Save("m.json", Mixed), "code").Nearest(1, power: 1, WeightsStyle.AsGiven);

        Assert.Equal(222.38, 1 / weights.Links.Single(link => link is { From: "NA", To: "1001" }).Weight, 0.01);
    }

    [Fact]
    public void Features_that_share_an_id_are_one_unit()
    {
        var map = Map.Read(
            Save("m.json", GeoJson(("a", [Box(0, 0)]), ("b", [Box(5, 0)]), ("a", [Box(4, 0)]), (null, [Box(1, 0)]))),
            "code"
        );

        Assert.Equal("a>b b>a", Read.Pairs(map.Queen()));
        Assert.Collection(
            map.Queen().Warnings,
            first => Assert.Contains("1 feature with an empty", first),
            second => Assert.EndsWith("one unit: a.", second)
        );
    }

    [Fact]
    public async Task Damaged_GeoJson_is_read_or_refused()
    {
        Damage.RefusesTruncations(Encoding.UTF8.GetBytes(Mixed), bytes => Read.Table("m.json", bytes));
        await Damage.Survives(Encoding.UTF8.GetBytes(Mixed), bytes => Use(Save("m.json", bytes)));
    }

    private static Map Use(string path)
    {
        var map = Map.Read(path, "code", new() { Coordinates = Coordinates.Planar });
        map.Nearest(1, power: 1);
        return map;
    }

    private string Shapefile(byte[] shapes, byte[] attributes)
    {
        Save("m.dbf", attributes);
        return Save("m.shp", shapes);
    }
}
