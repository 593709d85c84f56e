namespace SpatialDsl.IO.Files;

/// <summary>The bytes of an input file, out of any gzip or zip file around them.</summary>
internal sealed class InputContent
{
    // Enough for a gzip file in a zip file. A file can be made to unpack to itself.
    private const int MostLayers = 3;

    private readonly (Archive Archive, string Member)? origin;

    private InputContent(string name, ArraySegment<byte> bytes, (Archive, string)? origin = null) =>
        (Name, Bytes, this.origin) = (name, bytes, origin);

    /// <summary>For messages: sales.csv, sales.csv.gz or data.zip/sales.csv.</summary>
    public string Name { get; }

    public ArraySegment<byte> Bytes { get; }

    /// <summary>Of the file inside, in lower case: .csv for all those names.</summary>
    public string Extension => ExtensionOf(Name);

    public static string ExtensionOf(string name) =>
        InputFile.Extension(name) is ".gz" or ".gzip"
            ? InputFile.Extension(Path.ChangeExtension(name, null))
            : InputFile.Extension(name);

    /// <summary>Reads a file, or the member of a zip file that a path such as data.zip/sales.csv names.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Told if a member had to be chosen.</param>
    /// <param name="wanted">Lists of extensions by which to choose among a zip file's members, the best list first.</param>
    public static InputContent Read(string path, Action<string>? warn, params string[][] wanted)
    {
        if (Archive.Split(path) is not var (file, member))
        {
            return new InputContent(path, InputFile.ReadAll(path)).Unpacked(warn, wanted);
        }

        var archive = new Archive(InputFile.ReadAll(file), file);
        return Member(archive, archive.Get(member)).Unpacked(warn, wanted);
    }

    /// <summary>The same for the rest of a stream, which is left open.</summary>
    public static InputContent Read(Stream stream, string name, Action<string>? warn, params string[][] wanted) =>
        new InputContent(name, InputFile.ReadAll(stream, name, TextFile.MostMegabytes)).Unpacked(warn, wanted);

    /// <summary>The file of the same name with another extension, from the same zip file or folder, or null.</summary>
    public InputContent? Companion(string extension) =>
        origin is var (archive, member)
            ? archive.Find(Path.ChangeExtension(member, extension)) is { } found ? Member(archive, found) : null
            : InputFile.Companion(Name, extension) is { } path ? new(path, InputFile.ReadAll(path)) : null;

    private static InputContent Member(Archive archive, string member) =>
        new($"{archive.Name}/{member}", archive.Unpack(member), (archive, member));

    private InputContent Unpacked(Action<string>? warn, string[][] wanted)
    {
        var content = this;
        for (var layers = 0; content.Inner(warn, wanted) is { } inner; layers++)
        {
            content = layers < MostLayers
                ? inner
                : throw Say.BadInput($"{Name} is packed more than {MostLayers} times over. Unpack it, and name the file inside.");
        }

        return content;
    }

    private InputContent? Inner(Action<string>? warn, string[][] wanted) =>
        Gzip.Marks(Bytes) ? new(Name, Gzip.Unpack(Bytes, Name), origin)
        : Archive.Marks(Bytes)
        && Extension is not (".xlsx" or ".xlsm" or ".xlsb" or ".ods")
        && new Archive(Bytes, Name) is { IsDocument: false } archive
            ? Member(archive, archive.Choose(wanted, warn))
        : null;
}
