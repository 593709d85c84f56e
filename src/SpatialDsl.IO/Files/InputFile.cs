namespace SpatialDsl.IO.Files;

/// <summary>Opens and reads files, with the file system's failures as messages.</summary>
internal static class InputFile
{
    private const int MostSiblings = 2_000;

    public static string Extension(string name) => Path.GetExtension(name).ToLowerInvariant();

    /// <summary>The file that holds a path's content: data.zip for data.zip/sales.csv, and otherwise the path itself.</summary>
    public static string OnDisk(string path) => Archive.Split(path)?.File ?? path;

    /// <summary>Opens a file as it is, or a member of a zip file. <see cref="InputContent"/> also unpacks what it finds.</summary>
    public static Stream Open(string path)
    {
        if (Archive.Split(path) is var (file, member) && new Archive(ReadAll(file), file) is var archive)
        {
            return new MemoryStream(archive.Unpack(archive.Get(member)));
        }

        try
        {
            // A spreadsheet program may still have the file open.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"There is no file '{path}'.{Say.DidYouMean(path, Siblings(path))}", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Directory.Exists(path)
                ? new InputException($"'{path}' is a folder. Name a file.", error)
                : Unreadable(path, error);
        }
    }

    public static ArraySegment<byte> ReadAll(string path)
    {
        using var stream = Open(path);
        return ReadAll(stream, path, TextFile.MostMegabytes);
    }

    /// <summary>The file of the same name with another extension, in either letter case, or null.</summary>
    public static string? Companion(string path, string extension) =>
        Array.Find(
            [Path.ChangeExtension(path, extension), Path.ChangeExtension(path, extension.ToUpperInvariant())],
            File.Exists
        );

    /// <summary>The rest of a stream, which is refused as soon as it is known to pass the limit.</summary>
    public static ArraySegment<byte> ReadAll(Stream stream, string name, int mostMegabytes)
    {
        try
        {
            var expected = stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0;
            RequireRoom(expected);
            var (content, chunk) = (new MemoryStream((int)expected), new byte[1 << 16]);
            for (int count; (count = stream.Read(chunk)) > 0;)
            {
                RequireRoom(content.Length + count);
                content.Write(chunk, 0, count);
            }

            return new(content.GetBuffer(), 0, (int)content.Length);
        }
        catch (IOException error)
        {
            throw Unreadable(name, error);
        }

        void RequireRoom(long bytes)
        {
            if (bytes > mostMegabytes * 1_000_000L)
            {
                throw Say.BadInput(
                    $"{name} is larger than the limit of {mostMegabytes:N0} MB. Check that it is the right file, or cut it down."
                );
            }
        }
    }

    /// <summary>The files in a path's folder, spelled as the path is, for suggestions.</summary>
    public static IReadOnlyList<string> Siblings(string path)
    {
        try
        {
            var folder = path[..^Path.GetFileName(path).Length];
            var files = Directory.EnumerateFiles(folder.Length == 0 ? "." : folder).Take(MostSiblings);
            return [.. files.Select(file => folder + Path.GetFileName(file)).Order(StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return [];
        }
    }

    private static InputException Unreadable(string name, Exception error) => new($"Cannot read {name}: {error.Message}", error);
}
