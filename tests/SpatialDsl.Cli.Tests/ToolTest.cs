using System.CommandLine.Parsing;
using System.Text;
using SpatialDsl.IO;

namespace SpatialDsl.Cli.Tests;

/// <summary>Runs the tool in process, with a scratch folder that command lines write as <c>$/</c>.</summary>
public abstract class ToolTest : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    private protected static List<string> ExampleLines(string file)
    {
        using var reader = new StreamReader(Example.Open(file));
        return [.. reader.ReadToEnd().TrimEnd().Split('\n')];
    }

    private protected static Task Snapshot(string name, string text) => Verify(text).UseDirectory("Snapshots").UseFileName(name);

    private protected string In(string name) => Path.Join(folder.FullName, name);

    private protected void Save(string name, params IEnumerable<string> lines) => File.WriteAllLines(In(name), lines);

    private protected Outcome Run(
        string commandLine,
        string input = "",
        bool onScreen = false,
        CancellationToken cancellation = default
    )
    {
        var (output, error) = (new StringWriter { NewLine = "\n" }, new StringWriter { NewLine = "\n" });
        var prefix = folder.FullName + Path.DirectorySeparatorChar;
        var status = Tool.Run(
            [.. CommandLineParser.SplitCommandLine(commandLine).Select(word => word.Replace("$/", prefix))],
            new(output, error)
            {
                OpenInput = () => new MemoryStream(Encoding.UTF8.GetBytes(input)),
                OutputIsScreen = onScreen,
                Cancellation = cancellation,
            }
        );
        return new(status, output.ToString().Replace(prefix, "$/"), error.ToString().Replace(prefix, "$/"));
    }
}
