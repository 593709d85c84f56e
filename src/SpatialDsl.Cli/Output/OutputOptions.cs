using System.CommandLine;
using SpatialDsl.Cli.Options;
using SpatialDsl.IO;

namespace SpatialDsl.Cli.Output;

/// <summary>Checks the files that a command line asks for, before anything is read or worked out.</summary>
internal static class OutputOptions
{
    /// <summary>Returns the files. The command checks them again, against inputs that only reading brings to light.</summary>
    public static List<string> Check(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var files = command
            .Options.OfType<TextOption>()
            .Where(option => option.HelpName == "FILE" && option.Text(parsed) is not null)
            .Select(option => (Path: option.Text(parsed)!, option.Name, Extensions: ExtensionsOf(command.Name, option.Name)))
            .ToList();

        // An updated fit may replace the one that it came from, as it is written whole and last.
        var saved = files.Find(file => file.Name == "--save").Path;
        files.RemoveAll(file => file.Name == "--model" && file.Path == saved);
        var written = files.FindAll(file => file.Extensions is not null);
        OutputFile.Check(
            written.Select(file => file.Path),
            files.Where(file => file.Extensions is null).Select(file => file.Path)
        );
        foreach (var (path, _, extensions) in written.Where(file => file.Extensions is not []))
        {
            OutputFile.CheckExtension(path, extensions!);
        }

        return written.ConvertAll(file => file.Path);
    }

    /// <summary>The extensions that suit what an option writes: none if its writer judges them, and null if it writes no file.</summary>
    public static string[]? ExtensionsOf(string command, string option) =>
        (command, option) switch
        {
            ("weights", "--out") or (_, "--checkpoint") => [],
            ("predict", "--out") => [".csv", ".json"],
            (_, "--span-out" or "--paths-out") => [".csv"],
            (_, "--out" or "--residuals" or "--effects" or "--components" or "--unit-scales" or "--total-out") => [".csv"],
            (_, "--report") => [".html", ".htm"],

            // Many call any saved model .sav.
            (_, "--save") => [".json", ".sav"],
            _ => null,
        };
}
