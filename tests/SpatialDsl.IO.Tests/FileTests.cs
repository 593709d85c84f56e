using SpatialDsl.Formatting;
using SpatialDsl.IO.Delimited;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Tests;

public sealed class FileTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void A_missing_file_gets_a_suggestion()
    {
        File.WriteAllText(In("sales.csv"), "");

        Assert.EndsWith($"Did you mean '{In("sales.csv")}'?", Read.Refusal(() => TableFile.Read(In("slaes.csv"))));
        Assert.Contains("is a folder", Read.Refusal(() => WeightsFile.Read(folder.FullName)));
    }

    [Fact]
    public void A_stream_past_the_limit_is_refused() =>
        Assert.Contains("limit of 1 MB", Read.Refusal(() => InputFile.ReadAll(new MemoryStream(new byte[1_000_001]), "big", 1)));

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        File.WriteAllText(In("out.csv"), "old");

        Assert.Throws<InputException>(() => OutputFile.Write(In("out.csv"), writer =>
            {
                writer.Write("new");
                throw new IOException("The disk is full.");
            }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(folder.GetFiles()).FullName));
    }

    [Fact]
    public void Text_never_becomes_a_formula()
    {
        var writer = new StringWriter();

        CsvWriter.WriteRow(writer, ["=A1", "@x", " +x", "-1", "a,\"b\"", "a;=1", -0.1, null, double.NaN]);

        Assert.Equal("'=A1,'@x,' +x,-1,\"a,\"\"b\"\"\",\"a;=1\",-0.1,,", writer.ToString().TrimEnd());
    }

    private string In(string name) => Path.Join(folder.FullName, name);
}
