using System.Buffers.Binary;
using System.Text;
using SpatialDsl.Generators.Emit;
using SpatialDsl.Language;

namespace SpatialDsl.Scripting;

/// <summary>
/// Compiled specs on disk. An entry holds what it was built from, the assembly, and a checksum. Whatever goes wrong
/// with the cache, the spec is simply compiled again.
/// </summary>
/// <param name="folder">Where the entries are.</param>
/// <param name="build">Names the code that entries must come from; by default, this very build of the libraries.</param>
internal sealed class CodeCache(string folder, string? build = null)
{
    private const string Extension = ".spatialdsl-code";
    private const UnixFileMode OthersWrite = UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;
    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(90);

    /// <summary>Null if the user turned the cache off, or has no home.</summary>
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

    public byte[] GetOrAdd(string key, Func<byte[]> compile)
    {
        var identity = Encoding.UTF8.GetBytes($"{build ?? ThisBuild()}\n{key}\n");
        var path = Path.Join(folder, $"{Checksum(identity):x16}{Extension}");
        byte[]? image = null;
        Attempt(() => image = Read(path, identity));
        if (image is null)
        {
            image = compile();
            Attempt(() => Write(path, [.. identity, .. image]));
        }

        return image;
    }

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

    private static void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A cache that is absent, full, read-only or being pruned only costs a compile.
        }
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
        var directory = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(folder)
            : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        if (!IsPrivate())
        {
            return;
        }

        // The rename is atomic, so a concurrent run sees a whole entry or none.
        var (draft, checksum) = (Path.Join(folder, $"{Guid.NewGuid():N}{Extension}"), new byte[sizeof(ulong)]);
        BinaryPrimitives.WriteUInt64LittleEndian(checksum, Checksum(content));
        File.WriteAllBytes(draft, [.. content, .. checksum]);
        File.Move(draft, path, overwrite: true);
        foreach (
            var stale in directory.GetFiles($"*{Extension}").Where(file => DateTime.UtcNow - file.LastWriteTimeUtc > Lifetime)
        )
        {
            stale.Delete();
        }
    }
}
