using SpatialDsl.IO.Files;
using SpatialDsl.IO.Maps;

namespace SpatialDsl.IO.Sources;

/// <summary>Tells maps from weights files by their names, since each takes other settings.</summary>
internal static class SourceFiles
{
    /// <summary>In a zip file, what can only be weights or a map comes before a table, and that before what may be notes.</summary>
    public static readonly string[][] Wanted =
    [
        [".gal", ".gwt", ".kwt", ".swm", ".mtx", ".shp", ".gpkg", ".geojson"],
        [".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".parquet", ".dta"],
        [".txt", ".dat", ".json"],
    ];

    /// <summary>Whether the path names a file, or a member of a zip file.</summary>
    public static bool Exists(string path) =>
        Archive.Split(path) is var (file, member) ? Open(file).Find(member) is not null : File.Exists(path);

    public static bool IsMap(string path) => MapReader.Extensions.Contains(InputContent.ExtensionOf(Inside(path)));

    /// <summary>The path of the member that a zip file stands for, or else the path itself.</summary>
    public static string Inside(string path) =>
        InputFile.Extension(path) == ".zip" && Exists(path) ? $"{path}/{Open(path).Choose(Wanted, warn: null)}" : path;

    private static Archive Open(string path) => new(InputFile.ReadAll(path), path);
}
