namespace SpatialDsl.FSharp

open SpatialDsl.IO

/// Named columns of equal length.
type Table = SpatialDsl.Table

/// Makes and writes tables.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Table =
    /// <summary>Reads a file, in any format that <c>TableFile.Read</c> knows.</summary>
    let read (path: string) : Result<Table, SpatialError> = attempt (fun () -> TableFile.Read path)

    /// <summary>
    /// One column for each field of a record or an anonymous record. <c>None</c>, <c>ValueNone</c> and NaN are missing values.
    /// </summary>
    let ofRecords (records: seq<'Record>) : Result<Table, SpatialError> =
        attempt (fun () -> SpatialDsl.Table.FromValues(RecordColumns.ofRecords records))

    /// <summary>Writes a CSV file, whole or not at all. Its name must end in <c>.csv</c>.</summary>
    let write (path: string) (table: Table) : Result<unit, SpatialError> = attempt (fun () -> TableFile.Write(table, path))
