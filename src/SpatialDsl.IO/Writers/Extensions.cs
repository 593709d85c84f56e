namespace SpatialDsl.IO.Writers;

/// <summary>The extensions that promise a format. Any other, such as .txt, .dat or none, promises nothing.</summary>
internal static class Extensions
{
    /// <summary>What a file with a lower-case extension is expected to be, or null.</summary>
    public static string? Promise(string extension) =>
        extension switch
        {
            ".csv" => "CSV",
            ".tsv" or ".tab" => "tab-separated text",
            ".json" => "JSON",
            ".jsonl" or ".ndjson" => "JSON Lines",
            ".html" or ".htm" or ".xhtml" => "HTML",
            ".xml" => "XML",
            ".yaml" or ".yml" => "YAML",
            ".md" => "Markdown",
            ".tex" => "LaTeX",
            ".xlsx" or ".xlsm" or ".xlsb" or ".xls" or ".ods" or ".numbers" => "a workbook",
            ".parquet" or ".pq" => "Parquet",
            ".feather" or ".arrow" => "Arrow",
            ".dta" => "a Stata file",
            ".sav" or ".zsav" => "an SPSS file",
            ".sas7bdat" or ".xpt" => "a SAS file",
            ".rds" or ".rda" or ".rdata" => "an R file",
            ".mat" => "a MATLAB file",
            ".npy" or ".npz" or ".pkl" or ".pickle" => "a Python file",
            ".h5" or ".hdf5" or ".nc" => "HDF5 or NetCDF",
            ".db" or ".sqlite" or ".duckdb" => "a database",
            ".gz" or ".tgz" or ".zip" or ".bz2" or ".xz" or ".zst" or ".7z" or ".tar" => "a packed file",
            ".shp" or ".shx" or ".dbf" or ".prj" or ".cpg" => "part of a shapefile",
            ".geojson" or ".gpkg" or ".kml" or ".kmz" => "a map",
            ".gal" or ".gwt" or ".kwt" or ".swm" or ".mtx" => "a weights file",
            ".pdf" or ".doc" or ".docx" or ".odt" or ".rtf" or ".pptx" => "a document",
            ".png" or ".jpg" or ".jpeg" or ".svg" => "a picture",
            _ => null,
        };
}
