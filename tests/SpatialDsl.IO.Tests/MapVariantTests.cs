using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using static SpatialDsl.IO.Tests.MapFiles;

namespace SpatialDsl.IO.Tests;

/// <summary>Maps and weights as they are downloaded, edited and mislabelled.</summary>
public class MapVariantTests : ScratchFolder
{
    private const string Chain = "a>b b>a b>é é>b";
    private static readonly byte[] Shapes = Shp([Box(0, 0)], [Box(1, 0)], [Box(2, 0)]);
    private static readonly byte[] Attributes = Dbf(" a       1", " b       2", " é       3");
    private static readonly byte[] Gal = "3\na 1\nb\nb 2\na é\né 1\nb\n"u8.ToArray();

    [Fact]
    public void A_zipped_shapefile_brings_all_its_parts()
    {
        var path = Zip(
            "m.zip",
            ("x/m.shp", Shapes),
            ("x/m.DBF", Attributes),
            ("x/m.cpg", "1251"u8.ToArray()),
            ("x/m.prj", "PROJCS[]"u8.ToArray()),
            ("data.csv", [])
        );

        var map = Map.Read(path, "code");

        Assert.Equal(["a", "b", "й"], map.Ids);
        Assert.Equal(Coordinates.Planar, map.Coordinates);
        Assert.Equal([path], map.Files);
        Assert.Equal(["a", "b", "й"], TableFile.Read(path + "/x/m.shp").Texts("code"));
    }

    [Fact]
    public void One_source_among_several_in_a_zip_file_is_named()
    {
        var path = Zip("all.zip", ("m.shp", Shapes), ("m.dbf", Attributes), ("w, old.gal", Gal));

        Assert.Contains($"as in {path}/m.shp", Read.Refusal(() => WeightsSource.Parse(path + ",id=code")));
        Assert.Equal(Chain, Pairs(path + "/m.shp,id=code,rook"));
        Assert.Equal(Chain, Pairs(path + "/w, old.gal,order=1"));
        Assert.Equal([path], WeightsSource.Parse(path + "/m.shp").Files);
    }

    [Fact]
    public void Packed_weights_and_GeoJson_are_read()
    {
        var map = GeoJson(("a", [Box(0, 0)]), ("b", [Box(1, 0)]), ("é", [Box(2, 0)]));

        Assert.Equal(Chain, Pairs(Gzip("w.gal.gz", Gal)));
        Assert.Equal(Chain, Pairs(Zip("w.zip", ("w.gal", Gal), ("readme.txt", []))));
        Assert.Equal(Chain, Pairs(Gzip("m.geojson.gz", Encoding.UTF8.GetBytes(map)) + ",id=code"));
    }

    [Fact]
    public Task A_damaged_zipped_shapefile_is_read_or_refused() =>
        Damage.Survives(
            File.ReadAllBytes(Zip("m.zip", ("m.shp", Shapes), ("m.dbf", Attributes))),
            bytes => Pairs(Save("m.zip", bytes) + ",id=code"),
            edits: 300,
            isBinary: true
        );

    [Fact]
    public async Task The_index_finds_a_shape_that_was_moved_to_the_end()
    {
        // The second shape is still there, and its replacement is the fourth.
        var edited = Shp([Box(0, 0)], [Box(7, 7)], [Box(2, 0)], [Box(1, 0)]);
        var path = Shapefile(edited);

        Assert.Contains("Put its .shx file beside it", Read.Refusal(() => Map.Read(path, "code")));
        Save("m.shx", Shx(0, 3, 2));
        Assert.Equal(Chain, Pairs(path + ",id=code"));
        await Damage.Survives(
            Shx(0, 3, 2),
            bytes => Map.Read(Path.ChangeExtension(Save("m.shx", bytes), ".shp"), "code"),
            edits: 300,
            isBinary: true
        );
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 1, 1)]
    [InlineData(0, 1, 9)]
    public void An_index_of_another_file_is_passed_over(params int[] records)
    {
        Save("m.shx", Shx(records));

        Assert.Equal(Chain, Pairs(Shapefile(Shapes) + ",id=code"));
    }

    [Fact]
    public void Ids_that_are_not_in_the_declared_encoding_are_refused()
    {
        var path = Shapefile(Shapes);
        Save("m.cpg", "UTF-8");

        Assert.Matches("record 3: .*'CODE'.*--encoding", Read.Refusal(() => Map.Read(path, "code")));
        Assert.Equal(["a", "b", "é"], Map.Read(path, "code", new() { Encoding = Encoding.Latin1 }).Ids);
        Assert.Empty(Map.Read(path, "size").Warnings);
        Assert.Contains("--encoding", Assert.Single(TableFile.Read(path).Warnings));
    }

    [Fact]
    public void UTF8_that_is_declared_as_a_code_page_is_noticed()
    {
        var path = Shapefile(Shapes);
        Save("m.dbf", Dbf(" a", " b", " Ã©"));
        Save("m.cpg", "1252");

        Assert.Contains("--encoding utf-8", Assert.Single(Map.Read(path, "code").Warnings));
    }

    [Fact]
    public async Task NaN_in_GeoJson_is_missing_unless_it_is_text()
    {
        const string Json = """
            { "features": [
              { "properties": { "code": "a \" NaN", "x": NaN }, "geometry": { "type": "Point", "coordinates": [0, 0] } },
              { "properties": { "code": "Infinity", "x":-Infinity}, "geometry": { "type": "Point", "coordinates": [1, 0] } },
              { "properties": { "code": "c", "x": 2 }, "geometry": { "type": "Point", "coordinates": [NaN, NaN] } } ] }
            """;

        var table = TableFile.Read(Save("m.json", Json));

        Assert.Equal([double.NaN, double.NaN, 2], table.Numbers("x"));
        Assert.Contains("line 2: NaN", Assert.Single(table.Warnings));
        Assert.Equal(["Infinity", "a \" NaN"], Map.Read(In("m.json"), "code").Ids);
        await Damage.Survives(Encoding.UTF8.GetBytes(Json), bytes => Read.Table("m.json", bytes));
    }

    [Theory]
    [InlineData("m.kml", "<kml/>", ",id=code", "is a KML map")]
    [InlineData("m.dbf", "", ",id=code,rook", "name the .shp file")]
    [InlineData("nb.rds", "", "", "write.nb.gal")]
    [InlineData("m.json", """{ "type": "Topology", "objects": {} }""", ",id=code", "is a TopoJSON map")]
    [InlineData("m.json", """{ "features": [{ "attributes": {}, "geometry": { "rings": [] } }] }""", ",id=code", "Esri's JSON")]
    [InlineData("m.json", "{\"type\":\"Feature\"}\n{\"type\":\"Feature\"}\n", ",id=code", "a sequence of JSON objects")]
    [InlineData("w.mat", "MATLAB 5.0 MAT-file\0", "", "is a MATLAB file")]
    public void A_sound_file_that_is_not_read_is_named(string name, string content, string settings, string expected)
    {
        var message = Read.Refusal(() => Pairs(Save(name, content) + settings));

        Assert.Contains(expected, message);
        Assert.DoesNotContain("damaged", message);
    }

    private static string Pairs(string source) => Read.Pairs(WeightsSource.Parse(source).Load());

    /// <summary>The index of a file of boxes, each of which takes 120 bytes.</summary>
    private static byte[] Shx(params int[] records)
    {
        var bytes = new byte[100 + (8 * records.Length)];
        foreach (var (entry, record) in records.Index())
        {
            BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(100 + (8 * entry)), 50 + (60 * record));
            BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(104 + (8 * entry)), 56);
        }

        return bytes;
    }

    private string Shapefile(byte[] shapes)
    {
        Save("m.dbf", Attributes);
        return Save("m.shp", shapes);
    }

    private string Zip(string name, params (string Name, byte[] Bytes)[] members)
    {
        using var zip = ZipFile.Open(In(name), ZipArchiveMode.Create);
        foreach (var member in members)
        {
            using var stream = zip.CreateEntry(member.Name).Open();
            stream.Write(member.Bytes);
        }

        return In(name);
    }

    private string Gzip(string name, byte[] bytes)
    {
        using var stream = new GZipStream(File.Create(In(name)), CompressionLevel.Fastest);
        stream.Write(bytes);
        return In(name);
    }
}
