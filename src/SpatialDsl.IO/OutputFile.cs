using System.Text;

namespace SpatialDsl.IO;

/// <summary>Writes a file whole or not at all.</summary>
public static class OutputFile
{
    private const int MostLinks = 40;

    /// <summary>Writes UTF-8 with line feeds to a draft, which replaces the file once it is complete.</summary>
    /// <param name="path">The file. A symbolic link is followed.</param>
    /// <param name="write">Writes the content. If it throws, the file stays as it was.</param>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, Action<TextWriter> write)
    {
        var target = RealPath(path);
        var draft = Path.Join(Path.GetDirectoryName(target), $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var writer = new StreamWriter(draft, append: false, new UTF8Encoding(false)) { NewLine = "\n" })
            {
                write(writer);
            }

            File.Move(draft, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot write {path}: {error.Message.Replace(draft, path)}", error);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    /// <summary>Refuses a bad place for a file before the work that fills it, which may be long.</summary>
    /// <param name="outputs">The files to be written. Nulls are skipped.</param>
    /// <param name="inputs">The files that were read. Nulls are skipped.</param>
    /// <exception cref="InputException">An output is an input, another output, a device or a folder, or its folder is missing.</exception>
    public static void Check(IEnumerable<string?> outputs, IEnumerable<string?> inputs)
    {
        var (earlier, read) = (new List<string>(), inputs.OfType<string>().ToList());
        foreach (var path in outputs.OfType<string>())
        {
            var target = RealPath(path);
            bool IsTarget(string other) => IsSame(other, path);
            var fault =
                read.Exists(IsTarget) ? "it is an input of this command. Choose another name."
                : earlier.Exists(IsTarget) ? "another output of this command goes there. Choose another name."
                : path == "-" || IsDevice(target) || IsDevice(Path.GetFullPath(path))
                    ? "it is not a file. For standard output, use --json."
                : Directory.Exists(target) ? "it is a folder. Name a file."
                : !Directory.Exists(Path.GetDirectoryName(target)) ? "its folder does not exist. Create the folder first."
                : null;
            earlier.Add(fault is null ? path : throw Say.BadInput($"Cannot write '{path}': {fault}"));
        }
    }

    /// <summary>Whether two paths lead to one file, through any symbolic links.</summary>
    internal static bool IsSame(string a, string b) =>
        RealPath(a)
            .Equals(RealPath(b), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    internal static string RealPath(string path) => Follow(Path.GetFullPath(path), MostLinks);

    // Renaming a finished file onto a device would replace the device.
    private static bool IsDevice(string path) => Path.GetDirectoryName(path) is "/dev" or "/dev/fd" or "/dev/pts";

    private static string Follow(string path, int links)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        var folder = Follow(parent, links);
        var file = Path.Join(folder, Path.GetFileName(path));
        return links > 0 && new FileInfo(file).LinkTarget is { } target
            ? Follow(Path.GetFullPath(target, folder), links - 1)
            : file;
    }
}
