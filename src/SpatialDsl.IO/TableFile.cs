using SpatialDsl.Formatting;
using SpatialDsl.IO.Columnar;
using SpatialDsl.IO.Delimited;
using SpatialDsl.IO.Files;
using SpatialDsl.IO.Maps;
using SpatialDsl.IO.Maps.Sqlite;
using SpatialDsl.IO.Stata;
using SpatialDsl.IO.Workbooks;

namespace SpatialDsl.IO;

/// <summary>
/// Reads tables from delimited text, Excel workbooks, Parquet, Stata files, and the attributes of a map.
/// Any of them may be packed with gzip or zip. Writes CSV.
/// </summary>
public static class TableFile
{
    // In a zip file, a table comes before a shapefile's attributes, and both before what may be notes.
    private static readonly string[][] Extensions =
    [
        [".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".parquet", ".dta"],
        [".dbf", ".geojson", ".gpkg"],
        [".txt", ".dat", ".tab", ".json"],
    ];

    /// <summary>Reads a file.</summary>
    /// <param name="path">The file. One among several in a zip file is named as in <c>data.zip/sales.csv</c>.</param>
    /// <param name="options">What to assume where the file is ambiguous.</param>
    /// <exception cref="InputException">The file is missing, unreadable or damaged.</exception>
    public static Table Read(string path, TableOptions? options = null) => WithWarnings(options, told =>
        InputFile.Extension(path) is ".shp" or ".dbf"
            ? Shapefile.ReadAttributes(path, told).Table
            : Read(InputContent.Read(path, told.Warn, Extensions), told));

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <param name="stream">The content of a file.</param>
    /// <param name="name">What messages call it. The content tells the format, or else the name's extension does.</param>
    /// <param name="options">What to assume where the content is ambiguous.</param>
    /// <exception cref="InputException">The content is unreadable or damaged.</exception>
    public static Table Read(Stream stream, string name, TableOptions? options = null) =>
        WithWarnings(options, told => Read(InputContent.Read(stream, name, told.Warn, Extensions), told));

    /// <summary>
    /// Writes CSV in UTF-8 at full precision, whole or not at all. A missing value is an empty cell, and text that a spreadsheet
    /// would take for a formula gets a leading apostrophe.
    /// </summary>
    /// <param name="table">The table.</param>
    /// <param name="path">A file whose name ends in <c>.csv</c>. One that exists is replaced.</param>
    /// <exception cref="InputException">The file has another extension, or cannot be written.</exception>
    public static void Write(Table table, string path)
    {
        if (InputFile.Extension(path) != ".csv")
        {
            throw Say.BadInput($"Cannot write {path}: tables are written as CSV. Give a name that ends in .csv.");
        }

        OutputFile.Write(path, new RecordRows([.. table.ColumnNames], table.PlainRows()).WriteCsv);
    }

    private static Table Read(InputContent content, TableOptions options)
    {
        var (bytes, name) = (content.Bytes, content.Name);
        return FormatOf(bytes, content.Extension) switch
        {
            ".xlsx" or ".xlsm" => WorkbookReader.Read(bytes, name, options),
            ".parquet" => ParquetTable.Read(bytes, name, options),
            ".dta" => StataTable.Read(bytes, name, options),
            ".json" or ".geojson" => GeoJsonReader.ReadAttributes(bytes, name, options),
            ".dbf" => Shapefile.ReadAttributes(content, options).Table,
            ".gpkg" => GeoPackage.ReadAttributes(content, options),
            ".shp" => throw Say.BadInput($"The attributes of {name} are in its .dbf file. Read that."),
            ".ods" => throw new KnownFormat("an OpenDocument spreadsheet", "Save it as xlsx or CSV.").Refusal(name),
            ".rds" or ".rda" or ".rdata" => throw new KnownFormat("an R object", "In R, write it out with write.csv.").Refusal(
                name
            ),
            ".xlsb" => throw new KnownFormat("a binary Excel workbook", "Save it as xlsx or CSV.").Refusal(name),
            _ => DelimitedReader.Read(bytes, name, options),
        };
    }

    /// <summary>Standard input has no extension, and exports called .xls are often text.</summary>
    private static string FormatOf(ReadOnlySpan<byte> bytes, string extension) =>
        bytes switch
        {
            _ when extension is ".ods" or ".xlsb" => extension,
            [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => ".xlsx",
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < (byte)' ' and not ((byte)'\t' or (byte)'\r' or (byte)'\n'), ..] =>
                ".parquet",
            _ when SqliteFile.Marks(bytes) && bytes.Length > 72 && bytes[68..].StartsWith("GP"u8) => ".gpkg",
            _ when StataTable.Marks(bytes) => ".dta",
            _ when extension.Length == 0 && bytes.TrimStart("\uFEFF \t\r\n"u8) is [(byte)'{', ..] => ".json",
            _ => extension,
        };

    private static Table WithWarnings(TableOptions? options, Func<TableOptions, Table> read)
    {
        var warnings = new WarningList(options?.Warn);
        var table = read((options ?? new()) with { Warn = warnings.Add });
        table.Warnings = warnings.ToArray();
        return table;
    }
}
