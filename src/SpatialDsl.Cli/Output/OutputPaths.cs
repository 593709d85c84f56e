using SpatialDsl.IO.Files;

namespace SpatialDsl.Cli.Output;

/// <summary>Refuses a bad place for an output file before the fit, which may be long.</summary>
internal static class OutputPaths
{
    /// <summary>Null stands for an option that was not given.</summary>
    public static void Check(string?[] outputs, string?[] inputs)
    {
        var earlier = new List<string>();
        foreach (var path in outputs.OfType<string>())
        {
            var target = OutputFile.RealPath(path);
            bool IsTarget(string? other) => other is not null && OutputFile.IsSame(other, path);
            var fault =
                inputs.Any(IsTarget) ? "it is an input of this command. Choose another name."
                : earlier.Exists(IsTarget) ? "another output of this command goes there. Choose another name."
                : path == "-" || IsDevice(target) || IsDevice(Path.GetFullPath(path))
                    ? "it is not a file. For standard output, use --json."
                : Directory.Exists(target) ? "it is a folder. Name a file."
                : !Directory.Exists(Path.GetDirectoryName(target)) ? "its folder does not exist. Create the folder first."
                : null;
            earlier.Add(fault is null ? path : throw Say.BadInput($"Cannot write '{path}': {fault}"));
        }
    }

    // Renaming a finished file onto a device would replace the device.
    private static bool IsDevice(string path) => Path.GetDirectoryName(path) is "/dev" or "/dev/fd" or "/dev/pts";
}
