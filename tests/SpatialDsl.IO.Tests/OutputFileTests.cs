using System.Diagnostics;
using System.Runtime.Versioning;
using SpatialDsl.IO.Writers;

namespace SpatialDsl.IO.Tests;

public class OutputFileTests : ScratchFolder
{
    [UnixFact]
    [UnsupportedOSPlatform("windows")]
    public void A_file_keeps_its_permissions_and_its_draft_has_no_more()
    {
        foreach (var octal in (string[])["600", "640", "666", "755"])
        {
            var (path, mode) = (Save("fit.json", "old"), (UnixFileMode)Convert.ToInt32(octal, 8));
            File.SetUnixFileMode(path, mode);

            OutputFile.Write(path, writer =>
            {
                Assert.Equal(mode, File.GetUnixFileMode(Assert.Single(Directory.GetFiles(In(""), "*.tmp"))));
                writer.Write("new");
            });

            Assert.Equal(("new", mode), (File.ReadAllText(path), File.GetUnixFileMode(path)));
        }
    }

    [UnixFact]
    [UnsupportedOSPlatform("windows")]
    public void Root_keeps_a_files_owners_and_others_respect_its_protection()
    {
        var path = Save("fit.json", "old");
        File.SetUnixFileMode(path, UnixFileMode.UserRead);
        if (Environment.IsPrivilegedProcess)
        {
            Execute("chown", "1234:5678", path);
            OutputFile.Write(path, writer => writer.Write("new"));
            Assert.Equal(new UnixFile(Convert.ToInt32("100400", 8), 1234, 5678), UnixFile.At(path));
        }
        else
        {
            Assert.Contains("write-protected", Assert.Throws<InputException>(() => OutputFile.Write(path, _ => { })).Message);
        }
    }

    [UnixFact]
    public void A_pipe_is_not_replaced()
    {
        Execute("mkfifo", In("pipe"));
        File.CreateSymbolicLink(In("link"), In("pipe"));

        Assert.Contains("a pipe", Assert.Throws<InputException>(() => OutputFile.Check([In("link")], [])).Message);
        Assert.Contains("a pipe", Assert.Throws<InputException>(() => OutputFile.Write(In("pipe"), _ => { })).Message);
        Execute("test", "-p", In("pipe"));
    }

    [Fact]
    public void Every_part_of_a_shapefile_is_an_input()
    {
        var (shapes, projection) = (Save("m.shp", ""), Save("m.prj", ""));

        Assert.Contains("it is an input", Assert.Throws<InputException>(() => OutputFile.Check([projection], [shapes])).Message);
    }

    [Theory]
    [InlineData("o.XLSX", "a workbook")]
    [InlineData("o.csv.gz", "a packed file")]
    [InlineData("o.tsv", "tab-separated text")]
    [InlineData("o.CSV", "")]
    [InlineData("o.txt", "")]
    [InlineData("run.2", "")]
    [InlineData("o", "")]
    public void A_name_may_not_promise_another_format(string name, string promised) =>
        Assert.Equal(
            promised is ""
                ? null
                : $"Cannot write '{name}': {Path.GetExtension(name).ToLowerInvariant()} stands for {promised}, and this is written as CSV. End the name in .csv.",
            Record.Exception(() => OutputFile.CheckExtension(name, ".csv"))?.Message
        );

    [Fact]
    public void An_abandoned_draft_is_gone_at_once_and_no_other_begins()
    {
        var (drafts, path) = (new Drafts(), Save("o.csv", "old"));

        Assert.Throws<OperationCanceledException>(() => drafts.Write(Drafts.Beside(path), path, stream =>
            {
                stream.Write("new"u8);
                Assert.Equal(2, Directory.GetFiles(In("")).Length);
                drafts.Abandon();
                Assert.Equal([path], Directory.GetFiles(In("")));
            }));
        Assert.Throws<OperationCanceledException>(() => drafts.Write(Drafts.Beside(path), path, _ => Assert.Fail("It began.")));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(In("")))));
    }

    private static void Execute(string program, params string[] arguments)
    {
        using var process = Process.Start(program, arguments);
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
    }

    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Windows has no such files." : null;
    }
}
