using System.CommandLine;
using SpatialDsl.Cli.Options;
using SpatialDsl.IO;

namespace SpatialDsl.Cli.Output;

/// <summary>Checks the files that a command line asks for, before anything is read or worked out.</summary>
internal static class OutputOptions
{
    /// <summary>Returns the files. Whether one is an input is for the command to check, once it knows what it has read.</summary>
    public static List<string> Check(ParseResult parsed)
    {
        var (command, paths) = (parsed.CommandResult.Command, new List<string>());
        foreach (var option in command.Options.OfType<TextOption>())
        {
            if (ExtensionsOf(command.Name, option.Name) is { } extensions && option.Text(parsed) is { } path)
            {
                paths.Add(path);
                if (extensions.Length > 0)
                {
                    OutputFile.CheckExtension(path, extensions);
                }
            }
        }

        OutputFile.Check(paths, []);
        return paths;
    }

    /// <summary>The extensions that suit what an option writes: none if its writer judges them, and null if it writes no file.</summary>
    public static string[]? ExtensionsOf(string command, string option) =>
        (command, option) switch
        {
            ("weights", "--out") or (_, "--checkpoint") => [],
            ("predict", "--out") => [".csv", ".json"],
            (_, "--out" or "--residuals" or "--effects" or "--components" or "--unit-scales" or "--total-out") => [".csv"],
            (_, "--report") => [".html", ".htm"],

            // Many call any saved model .sav.
            (_, "--save") => [".json", ".sav"],
            _ => null,
        };
}
