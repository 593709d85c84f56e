using System.Text;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Maps;

/// <summary>Brings together the files of a shapefile: .shp and .dbf, and .shx, .prj and .cpg if they are there.</summary>
internal static class Shapefile
{
    private static readonly string[] Parts = [".shp", ".dbf", ".shx", ".prj", ".cpg"];

    /// <summary>A file, and the others that are read with it if it is a shapefile.</summary>
    public static IEnumerable<string> FilesOf(string path) =>
        InputFile.Extension(path) is ".shp" or ".dbf"
            ? Parts.Select(extension => InputFile.Companion(path, extension)).OfType<string>().Prepend(path).Distinct()
            : [path];

    public static Features Read(InputContent shp, string? idProperty, TableOptions options)
    {
        var index = shp.Companion(".shx");
        var (attributes, kept, records) = ReadAttributes(shp, options, only: idProperty ?? "");
        var shapes = ShapeReader.Read(shp.Bytes, shp.Name, index is null ? null : (index.Bytes, records));
        return records == shapes.Count
            ? new(
                attributes,
                kept.ConvertAll(record => shapes[record]),
                Note(shp, ".prj") is { } text ? Projection.CoordinatesOf(text) : null
            )
            : throw Say.BadInput(
                $"{shp.Name} has {Say.Count(shapes.Count, "shape")}, but {attributes.Source} has {Say.Count(records, "record")}. {(index is null ? "Put its .shx file beside it, or export" : "Export")} the layer again."
            );
    }

    /// <summary>Takes the path of the .shp or of the .dbf file.</summary>
    public static DbfTable ReadAttributes(string path, TableOptions options) =>
        ReadAttributes(
            InputContent.Read(
                Archive.Split(path) is null && File.Exists(path) ? InputFile.Companion(path, ".dbf") ?? path : path,
                options.Warn
            ),
            options
        );

    /// <summary>Takes the .shp or the .dbf file, and passes <paramref name="only"/> to <see cref="DbfReader.Read"/>.</summary>
    public static DbfTable ReadAttributes(InputContent part, TableOptions options, string? only = null)
    {
        var dbf =
            part.Extension == ".dbf"
                ? part
                : part.Companion(".dbf")
                    ?? throw Say.BadInput(
                        $"There is no file '{Path.ChangeExtension(part.Name, ".dbf")}', which holds the attributes of {part.Name}. Put the two in one folder."
                    );
        return DbfReader.Read(dbf.Bytes, dbf.Name, options, DeclaredEncoding(part), only);
    }

    private static Encoding? DeclaredEncoding(InputContent part) =>
        Note(part, ".cpg")?.Replace("ANSI ", "").Replace("OEM ", "") switch
        {
            null or "" => null,
            ['8', '8', '5', '9', .. var number] => TextFile.FindEncoding("iso-8859-" + number.TrimStart('-')),
            var name => TextFile.FindEncoding(name),
        };

    private static string? Note(InputContent part, string extension) =>
        part.Companion(extension) is { } file
            ? Encoding.UTF8.GetString(file.Bytes).Trim('\uFEFF').Trim().ToUpperInvariant()
            : null;
}
