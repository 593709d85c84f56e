using System.IO.Compression;

namespace SpatialDsl.IO.Files;

/// <summary>A zip file in memory. Its members are unpacked one at a time, and only when they are asked for.</summary>
internal sealed class Archive(ArraySegment<byte> bytes, string name)
{
    private const int MostListed = 12;
    private static readonly string[] Paperwork = ["metadata", "readme", "license", "licence", "codebook"];

    public string Name => name;

    /// <summary>The paths of its files, without those that macOS adds.</summary>
    public IReadOnlyList<string> Members =>
        field ??= With(zip => zip.Entries.Select(PathOf).Where(IsOrdinary).Distinct().Order(StringComparer.Ordinal).ToList());

    /// <summary>Whether it is a workbook or another office document, whose members are not files to their user.</summary>
    public bool IsDocument =>
        Members.Any(member =>
            member is "[Content_Types].xml" or "xl/workbook.xml" or "xl/workbook.bin" or "META-INF/manifest.xml"
        );

    public static bool Marks(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];

    /// <summary>The zip file and the member in a path such as data.zip/sales.csv, or null for any other path.</summary>
    public static (string File, string Member)? Split(string path)
    {
        for (var at = 0; (at = path.IndexOf(".zip", at, StringComparison.OrdinalIgnoreCase)) >= 0;)
        {
            at += ".zip".Length;
            if (at + 1 < path.Length && path[at] is '/' or '\\' && File.Exists(path[..at]))
            {
                return (path[..at], path[(at + 1)..].Replace('\\', '/'));
            }
        }

        return null;
    }

    /// <summary>The member of that path, in any letter case, or null.</summary>
    public string? Find(string member) =>
        Members.Contains(member)
            ? member
            : Members.FirstOrDefault(each => each.Equals(member, StringComparison.OrdinalIgnoreCase));

    public string Get(string member) =>
        Find(member)
        ?? throw Say.BadInput(
            $"There is no file '{member}' in {name}.{Say.DidYouMean(member, Members)} It holds {Say.List(Members, MostListed)}."
        );

    /// <summary>Its only file, or else its only one with a wanted extension.</summary>
    /// <param name="wanted">Lists of extensions. A later list counts only if no member is on an earlier one.</param>
    /// <param name="warn">Told if another member might have been meant.</param>
    public string Choose(IEnumerable<string[]> wanted, Action<string>? warn)
    {
        var suitable = wanted
            .Select(extensions => Members.Where(member => extensions.Contains(InputContent.ExtensionOf(member))).ToList())
            .FirstOrDefault(found => found.Count > 0, [.. Members]);
        var likely = suitable.Count == 1 ? suitable : suitable.FindAll(member => !IsPaperwork(member));
        if (likely.Count != 1)
        {
            throw suitable.Count == 0
                ? Say.BadInput($"There are no files in {name}.")
                : Say.BadInput(
                    $"{name} holds {Say.List(suitable, MostListed)}. Name the one to read, as in {name}/{likely.Concat(suitable).First()}."
                );
        }

        if (suitable.Count > 1)
        {
            warn?.Invoke(
                $"{name} holds {Say.List(suitable, MostListed)}, and {likely[0]} was read. For another, write {name}/NAME."
            );
        }

        return likely[0];
    }

    public byte[] Unpack(string member) => With(zip =>
        {
            var entry = zip.Entries.First(each => PathOf(each) == member);
            var content = Unpacking.Allocate(entry.Length, Math.Min(entry.CompressedLength, bytes.Count), $"{name}/{member}");
            using var stream = Open(entry);
            stream.ReadExactly(content);
            return Checksum.Of(content) == entry.Crc32 ? content : throw new InvalidDataException("The checksum is wrong.");
        });

    private static string PathOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');

    private static bool IsOrdinary(string member) =>
        !member.StartsWith("__MACOSX/", StringComparison.Ordinal) && Path.GetFileName(member) is [not '.', ..];

    private static bool IsPaperwork(string member) =>
        Paperwork.Any(word => Path.GetFileName(member).Contains(word, StringComparison.OrdinalIgnoreCase));

    private Stream Open(ZipArchiveEntry entry)
    {
        if (entry.IsEncrypted)
        {
            throw Say.BadInput($"{name} is locked with a password. Unpack it, and name the file inside.");
        }

        try
        {
            return entry.Open();
        }
        catch (InvalidDataException error)
            when (error.Message.Contains("not supported", StringComparison.Ordinal)
                || error.Message.Contains("unsupported", StringComparison.Ordinal)
            )
        {
            throw new InputException(
                $"{name} is packed by another method than Deflate. Unpack it, and name the file inside.",
                error
            );
        }
    }

    private T With<T>(Func<ZipArchive, T> read) => Unpacking.Run(name, () =>
        {
            using var zip = new ZipArchive(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count));
            return read(zip);
        });
}
