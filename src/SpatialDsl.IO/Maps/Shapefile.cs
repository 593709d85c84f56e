using System.Text;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Maps;

/// <summary>Brings together the files of a shapefile: .shp and .dbf, and .prj and .cpg if they are there.</summary>
internal static class Shapefile
{
    private static readonly string[] Parts = [".shp", ".dbf", ".shx", ".prj", ".cpg"];

    /// <summary>A file, and the others that are read with it if it is a shapefile.</summary>
    public static IEnumerable<string> FilesOf(string path) =>
        InputFile.Extension(path) is ".shp" or ".dbf"
            ? Parts.Select(extension => InputFile.Companion(path, extension)).OfType<string>().Prepend(path).Distinct()
            : [path];

    public static Features Read(string path, TableOptions options)
    {
        var shapes = ShapeReader.Read(InputFile.ReadAll(path), path);
        var (attributes, kept, records) = ReadAttributes(path, options);
        return records == shapes.Count
            ? new(attributes, kept.ConvertAll(record => shapes[record]), DeclaredCoordinates(path))
            : throw Say.BadInput(
                $"{path} has {Say.Count(shapes.Count, "shape")}, but {attributes.Source} has {Say.Count(records, "record")}. Export the layer again."
            );
    }

    /// <summary>Takes the path of the .shp or of the .dbf file.</summary>
    public static (Table Table, List<int> Kept, int Records) ReadAttributes(string path, TableOptions options)
    {
        var dbf =
            InputFile.Extension(path) == ".dbf"
                ? path
                : InputFile.Companion(path, ".dbf")
                    ?? throw Say.BadInput(
                        $"There is no file '{Path.ChangeExtension(path, ".dbf")}', which holds the attributes of {path}. Put the two in one folder."
                    );
        return DbfReader.Read(
            InputFile.ReadAll(dbf),
            dbf,
            options with
            {
                Encoding = options.Encoding ?? DeclaredEncoding(path),
            }
        );
    }

    private static Encoding? DeclaredEncoding(string path) =>
        Note(path, ".cpg")?.Replace("ANSI ", "").Replace("OEM ", "") switch
        {
            null or "" => null,
            ['8', '8', '5', '9', .. var part] => TextFile.FindEncoding("iso-8859-" + part.TrimStart('-')),
            var name => TextFile.FindEncoding(name),
        };

    private static Coordinates? DeclaredCoordinates(string path) =>
        Note(path, ".prj") switch
        {
            { } text when text.Contains("PROJCS") || text.Contains("PROJCRS") || text.Contains("LOCAL_CS") => Coordinates.Planar,
            { } text when (text.Contains("GEOGCS") || text.Contains("GEOGCRS")) && text.Contains("DEGREE") =>
                Coordinates.LongitudeLatitude,
            _ => null,
        };

    private static string? Note(string path, string extension) =>
        InputFile.Companion(path, extension) is { } file
            ? Encoding.UTF8.GetString(InputFile.ReadAll(file)).Trim('\uFEFF').Trim().ToUpperInvariant()
            : null;
}
