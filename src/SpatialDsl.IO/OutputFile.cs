using System.Text;
using SpatialDsl.IO.Files;
using SpatialDsl.IO.Maps;
using SpatialDsl.IO.Writers;

namespace SpatialDsl.IO;

/// <summary>Writes a file whole or not at all.</summary>
public static class OutputFile
{
    private const int MostLinks = 40;
    private static readonly Drafts Unfinished = RemovedAtExit();

    /// <summary>Writes UTF-8 with line feeds to a draft, which replaces the file once it is complete.</summary>
    /// <param name="path">The file. One that exists keeps its permissions, and a symbolic link is followed.</param>
    /// <param name="write">Writes the content. If it throws, the file stays as it was.</param>
    /// <exception cref="InputException">The file cannot be written, or is a pipe or a device.</exception>
    public static void Write(string path, Action<TextWriter> write)
    {
        Refuse(path, FaultOfPlace(path));
        var target = RealPath(path);
        var draft = Drafts.Beside(target);
        try
        {
            Unfinished.Write(draft, target, stream =>
            {
                using var writer = new StreamWriter(stream, new UTF8Encoding(false)) { NewLine = "\n" };
                write(writer);
            });
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot write {path}: {error.Message.Replace(draft, path)}", error);
        }
    }

    /// <summary>Refuses a bad place for a file before the work that fills it, which may be long.</summary>
    /// <param name="outputs">The files to be written. Nulls are skipped.</param>
    /// <param name="inputs">The files that were read. Nulls are skipped.</param>
    /// <exception cref="InputException">
    /// An output is an input, another output, a pipe, a device, a folder or write-protected, or its folder is missing.
    /// </exception>
    public static void Check(IEnumerable<string?> outputs, IEnumerable<string?> inputs)
    {
        var (earlier, read) = (
            new List<string>(),
            inputs.OfType<string>().Select(InputFile.OnDisk).SelectMany(Shapefile.FilesOf).ToList()
        );
        foreach (var path in outputs.OfType<string>())
        {
            bool IsTarget(string other) => IsSame(other, path);
            Refuse(
                path,
                path == "-" ? "it is not a file. For standard output, use --json."
                    : read.Exists(IsTarget) ? "it is an input of this command. Choose another name."
                    : earlier.Exists(IsTarget) ? "another output of this command goes there. Choose another name."
                    : FaultOfPlace(path)
            );
            earlier.Add(path);
        }
    }

    /// <summary>Refuses a name that promises another format, such as <c>.xlsx</c> for CSV. One such as <c>.txt</c> promises none.</summary>
    /// <param name="path">The file to be written.</param>
    /// <param name="extensions">Those that suit its content, with the usual one first, such as <c>.csv</c>.</param>
    /// <exception cref="InputException">The extension is that of another format.</exception>
    public static void CheckExtension(string path, params IReadOnlyList<string> extensions)
    {
        var extension = InputFile.Extension(path);
        if (Extensions.Promise(extension) is { } promised && !extensions.Contains(extension, StringComparer.OrdinalIgnoreCase))
        {
            var written = Extensions.Promise(extensions[0].ToLowerInvariant()) ?? "text";
            Refuse(
                path,
                $"{extension} stands for {promised}, and this is written as {written}. End the name in {extensions[0]}."
            );
        }
    }

    /// <summary>
    /// Removes the drafts of the files that are being written, for a program that a signal is about to end. Their files stay as
    /// they were, and those calls of <see cref="Write"/> and all later ones are cancelled. An ordinary exit does this by itself.
    /// </summary>
    public static void Abandon() => Unfinished.Abandon();

    /// <summary>Whether two paths lead to one file, through any symbolic links.</summary>
    internal static bool IsSame(string a, string b) =>
        RealPath(a)
            .Equals(RealPath(b), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    internal static string RealPath(string path) => Follow(Path.GetFullPath(path), MostLinks);

    private static Drafts RemovedAtExit()
    {
        var drafts = new Drafts();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => drafts.Abandon();
        return drafts;
    }

    private static void Refuse(string path, string? fault)
    {
        if (fault is not null)
        {
            throw Say.BadInput($"Cannot write '{path}': {fault}");
        }
    }

    /// <summary>Renaming a finished file onto a pipe or a device would replace it, and its reader would get nothing.</summary>
    private static string? FaultOfPlace(string path)
    {
        var target = RealPath(path);
        return IsDevice(target) || IsDevice(Path.GetFullPath(path)) || UnixFile.At(path) is { IsSpecial: true }
                ? "it is not a file, but a pipe or a device. Name a file, or use --json for standard output."
            : Directory.Exists(target) ? "it is a folder. Name a file."
            : !Directory.Exists(Path.GetDirectoryName(target)) ? "its folder does not exist. Create the folder first."
            : File.Exists(target) && IsProtected(target) ? "it is write-protected. Choose another name, or allow writing to it."
            : null;
    }

    // These may lead to the file that standard output was sent to.
    private static bool IsDevice(string path) =>
        Path.GetDirectoryName(path) is "/dev" or "/dev/fd" or "/dev/pts" or "/proc/self/fd"
        || path.StartsWith(@"\\.\", StringComparison.Ordinal);

    /// <summary>A rename asks only the folder's leave.</summary>
    private static bool IsProtected(string file)
    {
        try
        {
            File.OpenHandle(file, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete).Dispose();
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error is UnauthorizedAccessException;
        }
    }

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
