using System.IO.Compression;
using System.Text;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Tests;

public class PackedFileTests : ScratchFolder
{
    private const string Csv = "id,x\na,1.5\nb,2.5\n";

    [Fact]
    public void A_layer_of_a_packed_GeoPackage_is_a_table() =>
        Assert.Equal(
            ["7"],
            Read.Table("standard input", Gzip(Sample.Bytes("layers.gpkg")), new() { Sheet = "notes" }).Texts("id")
        );

    [Fact]
    public void Packing_makes_no_difference() =>
        Assert.All(
            [
                Gzip(Csv),
                Zip(("folder/t.csv", Csv), ("__MACOSX/folder/._t.csv", "\0"), ("notes.txt", "Notes")),
                [.. Gzip(Csv[..7]), .. Gzip(Csv[7..])],
            ],
            bytes => Assert.Equal([1.5, 2.5], Read.Table("standard input", bytes).Numbers("x"))
        );

    [Fact]
    public void One_of_several_members_is_named_by_its_path()
    {
        var path = Save("data.zip", Zip(("a.csv", Csv), ("in/b.csv", "id,y\nc,3\n")));

        Assert.EndsWith(
            $"holds a.csv and in/b.csv. Name the one to read, as in {path}/a.csv.",
            Read.Refusal(() => TableFile.Read(path))
        );
        Assert.Equal([3], TableFile.Read(path + "/in/b.csv").Numbers("y"));
        Assert.Contains("no file 'c.csv'", Read.Refusal(() => TableFile.Read(path + "/c.csv")));
        Assert.Equal(path, InputFile.OnDisk(path + "/a.csv"));
    }

    [Fact]
    public void Metadata_is_passed_over_with_a_warning() =>
        Assert.Contains(
            "API_GDP.csv was read",
            Assert.Single(Read.Table("t.zip", Zip(("Metadata_Country.csv", "a,b\n1,2"), ("API_GDP.csv", Csv))).Warnings)
        );

    [Fact]
    public void A_member_has_its_companions()
    {
        var map = InputContent.Read(Save("m.zip", Zip(("m.shp", "shapes"), ("m.DBF", "names"), ("m.csv", Csv))), null, [".shp"]);

        Assert.Equal(".shp", map.Extension);
        Assert.Equal("names", Encoding.UTF8.GetString(map.Companion(".dbf").Bytes));
        Assert.Null(map.Companion(".prj"));
    }

    [Fact]
    public void A_bomb_is_refused_before_memory_is_taken()
    {
        var (part, zip) = (Gzip(new string('0', 10_000_000)), Zip(("t.csv", Csv)));
        byte[] gzip = [.. Enumerable.Repeat(part, 25).SelectMany(bytes => bytes)];
        BitConverter.TryWriteBytes(zip.AsSpan(zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24), 900_000_000);
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.All([gzip, zip], bytes => Assert.Contains("The limit is 1,000 MB", Read.Refusal(() => Read.Table("t", bytes))));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5_000_000);
    }

    [Theory]
    [InlineData("t.csv.gz")]
    [InlineData("t.zip")]
    public async Task Damage_never_changes_a_number(string name)
    {
        var sound = name == "t.zip" ? Zip(("t.csv", Csv)) : Gzip(Csv);

        Damage.RefusesTruncations(sound, bytes => Read.Table(name, bytes).Numbers("x"));
        await Damage.Survives(sound, bytes => Assert.Equal([1.5, 2.5], Read.Table(name, bytes).Numbers("x")), isBinary: true);
    }

    [Theory]
    [InlineData("$FL2@(#) SPSS DATA FILE\0", "an SPSS file")]
    [InlineData("X\n\0\0\0\u0003", "an R object")]
    [InlineData("RDX3\nX\n\0", "an R workspace")]
    [InlineData("ARROW1\0\0", "an Arrow or Feather file")]
    [InlineData("BZh91AY&SY\0", "a bzip2 file")]
    [InlineData("%PDF-1.7\n", "a PDF document")]
    public void A_sound_file_that_is_not_read_is_named(string start, string noun) =>
        Assert.All(
            [Encoding.UTF8.GetBytes(start), Gzip(start)],
            bytes => Assert.Matches($"^t.csv is {noun}(?!.*damaged)", Read.Refusal(() => Read.Table(bytes)))
        );

    private static byte[] Gzip(string text) => Gzip(Encoding.UTF8.GetBytes(text));

    private static byte[] Gzip(byte[] bytes)
    {
        var content = new MemoryStream();
        using (var stream = new GZipStream(content, CompressionLevel.SmallestSize))
        {
            stream.Write(bytes);
        }

        return content.ToArray();
    }

    private static byte[] Zip(params (string Name, string Text)[] members)
    {
        var content = new MemoryStream();
        using (var archive = new ZipArchive(content, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in members)
            {
                var entry = archive.CreateEntry(name);
                entry.LastWriteTime = new DateTime(2001, 1, 1);
                using var writer = new StreamWriter(entry.Open());
                writer.Write(text);
            }
        }

        return content.ToArray();
    }
}
