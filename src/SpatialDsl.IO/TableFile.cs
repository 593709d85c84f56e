using SpatialDsl.IO.Delimited;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO;

/// <summary>Reads tables from delimited text, as spreadsheets and statistics packages save it.</summary>
public static class TableFile
{
    /// <summary>Reads a file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">What to assume where the file is ambiguous.</param>
    /// <exception cref="InputException">The file is missing, unreadable or damaged.</exception>
    public static Table Read(string path, TableOptions? options = null)
    {
        using var stream = InputFile.Open(path);
        return Read(stream, path, options);
    }

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <param name="stream">The content of a file.</param>
    /// <param name="name">What messages call it. Its extension, if it has one, tells the format.</param>
    /// <param name="options">What to assume where the content is ambiguous.</param>
    /// <exception cref="InputException">The content is unreadable or damaged.</exception>
    public static Table Read(Stream stream, string name, TableOptions? options = null) => InputFile.Extension(name) switch
    {
        ".xlsx" or ".xls" or ".ods" or ".parquet" or ".dta" or ".shp" or ".dbf" or ".json" or ".geojson" =>
            throw Say.BadInput($"{name} is not in a format that tables are read from. Save it as CSV."),
        _ => DelimitedReader.Read(stream, name, options ?? new()),
    };
}
