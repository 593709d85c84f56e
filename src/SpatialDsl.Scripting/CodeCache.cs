using System.Buffers.Binary;
using System.Text;
using SpatialDsl.Generators.Emit;
using SpatialDsl.Language;

namespace SpatialDsl.Scripting;

/// <summary>
/// Compiled specs and start-up profiles on disk. An entry holds its key and build, its content, and a checksum. Whatever goes wrong
/// with the cache, the work is simply done again.
/// </summary>
public sealed class CodeCache
{
    private const string Extension = ".spatialdsl-code";
    private const UnixFileMode OthersWrite = UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;
    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(90);
    private readonly string folder;
    private readonly string? build;

    /// <summary>A cache for <see cref="SpecCompiler.Cache"/>. Its entries are code, so a folder that others can write to is not used.</summary>
    /// <param name="folder">Where the entries go. It is created when the first one is stored.</param>
    public CodeCache(string folder) => this.folder = folder;

    /// <summary><paramref name="build"/> names the code that entries must come from; null is this very build of the libraries.</summary>
    internal CodeCache(string folder, string? build) => (this.folder, this.build) = (folder, build);

    /// <summary>The tool's cache. Null if <c>SPATIALDSL_CACHE</c> is <c>off</c>, or the user has no home.</summary>
    public static CodeCache? ForUser()
    {
        static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
        var root = OperatingSystem.IsWindows()
            ? Variable("LOCALAPPDATA")
            : Variable("XDG_CACHE_HOME") ?? (Variable("HOME") is { } home ? Path.Join(home, ".cache") : null);
        return (Variable("SPATIALDSL_CACHE") ?? (root is null ? null : Path.Join(root, "spatialdsl"))) is { } path and not "off"
            ? new(path)
            : null;
    }

    internal byte[] GetOrAdd(string key, Func<byte[]> compile)
    {
        var image = Find(key);
        if (image is null)
        {
            Store(key, image = compile());
        }

        return image;
    }

    internal byte[]? Find(string key)
    {
        byte[]? content = null;
        var identity = Identity(key);
        Attempt(() => content = Read(PathOf(identity), identity));
        return content;
    }

    internal void Store(string key, byte[] content)
    {
        var identity = Identity(key);
        Attempt(() => Write(PathOf(identity), [.. identity, .. content]));
    }

    /// <summary>A new name in the folder, for one process's own use. Null if the folder is not fit for it.</summary>
    internal string? NewDraft()
    {
        string? draft = null;
        Attempt(() =>
        {
            _ = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(folder)
                : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            draft = IsPrivate() ? Path.Join(Path.GetFullPath(folder), $"{Guid.NewGuid():N}{Extension}") : null;
        });
        return draft;
    }

    /// <summary>A cache that is absent, full, read-only or being pruned only costs time.</summary>
    internal static void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The caller goes on as if there were no entry.
        }
    }

    private byte[] Identity(string key) => Encoding.UTF8.GetBytes($"{build ?? ThisBuild()}\n{key}\n");

    private string PathOf(byte[] identity) => Path.Join(folder, $"{Checksum(identity):x16}{Extension}");

    private static string ThisBuild() =>
        string.Join(
            " ",
            Environment.Version,
            typeof(Estimator).Module.ModuleVersionId,
            typeof(SpecEmitter).Module.ModuleVersionId,
            typeof(SpecReader).Module.ModuleVersionId
        );

    /// <summary>FNV-1a. It guards against damage, not attack, and needs no cryptographic library at start-up.</summary>
    private static ulong Checksum(ReadOnlySpan<byte> bytes)
    {
        var hash = 14695981039346656037;
        foreach (var value in bytes)
        {
            hash = (hash ^ value) * 1099511628211;
        }

        return hash;
    }

    /// <summary>Entries are code that will run, so a folder that others can write to is not used.</summary>
    private bool IsPrivate() => OperatingSystem.IsWindows() || (File.GetUnixFileMode(folder) & OthersWrite) == 0;

    private byte[]? Read(string path, byte[] identity)
    {
        if (new FileInfo(path) is not { Exists: true, Length: < 10_000_000 } || !IsPrivate())
        {
            return null;
        }

        var entry = File.ReadAllBytes(path).AsSpan();
        return
            entry.Length > identity.Length + sizeof(ulong)
            && entry.StartsWith(identity)
            && BinaryPrimitives.ReadUInt64LittleEndian(entry[^sizeof(ulong)..]) == Checksum(entry[..^sizeof(ulong)])
            ? entry[identity.Length..^sizeof(ulong)].ToArray()
            : null;
    }

    private void Write(string path, byte[] content)
    {
        if (NewDraft() is not { } draft)
        {
            return;
        }

        // The rename is atomic, so a concurrent run sees a whole entry or none.
        var (isNew, entry) = (!File.Exists(path), new byte[content.Length + sizeof(ulong)]);
        content.CopyTo(entry, 0);
        BinaryPrimitives.WriteUInt64LittleEndian(entry.AsSpan(content.Length), Checksum(content));
        File.WriteAllBytes(draft, entry);
        File.Move(draft, path, overwrite: true);
        foreach (var file in isNew ? new DirectoryInfo(folder).GetFiles($"*{Extension}") : [])
        {
            if (DateTime.UtcNow - file.LastWriteTimeUtc > Lifetime)
            {
                file.Delete();
            }
        }
    }
}
