using System.Text;

namespace SpatialDsl.IO.Files;

/// <summary>A format that is told by its first bytes, so that a sound file which is not read is never called damaged.</summary>
/// <param name="Noun">Such as "an SPSS file".</param>
/// <param name="Mend">A sentence on how to get a file that is read.</param>
internal sealed record KnownFormat(string Noun, string Mend = "Export it as CSV.")
{
    private const string Unpack = "Unpack it, and name the file inside. Only gzip and zip are unpacked for you.";
    private const string FromR = "In R, write it out with write.csv.";
    private const string FromPython = "In Python, write it out as CSV.";

    // The marks are bytes, written as Latin-1 text.
    private static readonly (int At, string[] Marks, KnownFormat Format)[] Signatures =
    [
        (0, ["$FL2", "$FL3"], new("an SPSS file", "Export it as CSV or as a Stata file.")),
        (12, ["\u00C2\u00EA\u0081\u0060"], new("a SAS data set", "Export it as CSV or as a Stata file.")),
        (0, ["HEADER RECORD*******LIB"], new("a SAS transport file", "Export it as CSV or as a Stata file.")),
        (0, ["RDX2\n", "RDX3\n", "RDA2\n", "RDA3\n"], new("an R workspace", FromR)),
        (0, ["X\n\0\0\0", "B\n\u0002\0", "B\n\u0003\0"], new("an R object (RDS)", FromR)),
        (0, ["ARROW1\0", "FEA1\0", "\u00FF\u00FF\u00FF\u00FF"], new("an Arrow or Feather file", "Save it as Parquet or CSV.")),
        (68, ["GPKG\0", "GP10\0", "GP11\0"], new("a GeoPackage")),
        (0, ["SQLite format 3\0"], new("an SQLite database")),
        (8, ["DUCK@\0", "DUCKA\0", "DUCKB\0", "DUCKC\0", "DUCKD\0"], new("a DuckDB database", "Export it as Parquet or CSV.")),
        (4, ["Standard Jet DB", "Standard ACE DB"], new("an Access database")),
        (0, ["MATLAB 5.0 MAT", "MATLAB 7.3 MAT"], new("a MATLAB file")),
        (0, ["\u0089HDF\r\n"], new("an HDF5 or netCDF file")),
        (0, ["CDF\u0001", "CDF\u0002", "CDF\u0005"], new("a netCDF file")),
        (0, ["\u0093NUMPY"], new("a NumPy array", FromPython)),
        (0, ["\u0080\u0002", "\u0080\u0003", "\u0080\u0004", "\u0080\u0005"], new("a Python pickle", FromPython)),
        (0, ["Obj\u0001"], new("an Avro file", "Save it as Parquet or CSV.")),
        (0, ["ORC\n", "ORC\0", "ORC\u0011"], new("an ORC file", "Save it as Parquet or CSV.")),
        (0, ["fgb\u0003"], new("a FlatGeobuf map", "Export it as GeoJSON or as a shapefile.")),
        (0, ["II*\0", "MM\0*"], new("a TIFF image", "Export its cells as CSV.")),
        (0, ["%PDF-"], new("a PDF document", "Get the table as CSV or xlsx.")),
        (0, ["PARE\u0015", "PARE\0"], new("an encrypted Parquet file", "Save it without encryption.")),
        (0, ["PAR1\u0015"], new("a Parquet table")),
        (0, ["<stata_dta>"], new("a Stata table")),
        (30, ["mimetypeapplication/vnd.oasis.opendocument"], new("an OpenDocument file", "Save it as xlsx or CSV.")),
        (0, ["PK\u0003\u0004"], new("a zip file or a workbook", "Unpack it, or save it as text.")),
        (0, ["\u001F\u008B\u0008"], new("a gzip file", "Unpack it.")),
        (4, ["1AY&SY"], new("a bzip2 file", Unpack)),
        (0, ["\u00FD7zXZ\0"], new("an xz file", Unpack)),
        (0, ["(\u00B5/\u00FD"], new("a Zstandard file", Unpack)),
        (0, ["\u0004\"M\u0018"], new("an LZ4 file", Unpack)),
        (0, ["7z\u00BC\u00AF'\u001C"], new("a 7-Zip archive", Unpack)),
        (0, ["Rar!\u001A\u0007"], new("a RAR archive", Unpack)),
        (257, ["ustar\0", "ustar  \0"], new("a tar archive", Unpack)),
    ];

    public static KnownFormat? Of(ReadOnlySpan<byte> bytes)
    {
        var start = Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, 300)]);
        return Array
            .Find(Signatures, each => each.At < start.Length && each.Marks.Any(mark => start.AsSpan(each.At).StartsWith(mark)))
            .Format;
    }

    /// <summary>Web pages and XML, which servers often send under the name of a workbook or of CSV.</summary>
    public static KnownFormat? OfMarkup(string text)
    {
        bool Begins(string tag) => text.AsSpan().TrimStart().StartsWith(tag, StringComparison.OrdinalIgnoreCase);
        return Begins("<!doctype html") || Begins("<html") || Begins("<table")
                ? new(
                    "a web page",
                    "If it shows the table, open it in a spreadsheet program and save it as xlsx. If not, download the data again."
                )
            : Begins("<?xml")
                ? new("an XML document", "Get the table as CSV, or if a spreadsheet program opens it, save it as xlsx.")
            : null;
    }

    public InputException Refusal(string name) => new($"{name} is {Noun}, which is not read here. {Mend}");
}
