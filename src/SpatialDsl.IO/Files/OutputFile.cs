using System.Text;

namespace SpatialDsl.IO.Files;

/// <summary>Writes a file whole or not at all.</summary>
internal static class OutputFile
{
    private const int MostLinks = 40;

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

    /// <summary>Whether two paths lead to one file, through any symbolic links.</summary>
    public static bool IsSame(string a, string b) =>
        RealPath(a)
            .Equals(RealPath(b), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    public static string RealPath(string path) => Follow(Path.GetFullPath(path), MostLinks);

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
