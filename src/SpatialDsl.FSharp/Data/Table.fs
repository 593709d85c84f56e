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

    /// The rows in which a column has one of some values.
    let where (column: string) (values: seq<string>) (table: Table) : Result<Table, SpatialError> =
        attempt (fun () -> table.Where(column, values))

    /// The rows in which a column has none of some values.
    let whereNot (column: string) (values: seq<string>) (table: Table) : Result<Table, SpatialError> =
        attempt (fun () -> table.WhereNot(column, values))

    /// Turns the columns that are headed by periods into rows. The two names are those of the new columns.
    let unpivot (valueColumn: string) (timeColumn: string) (table: Table) : Result<Table, SpatialError> =
        attempt (fun () -> table.Unpivot(valueColumn, timeColumn))

    /// Turns one row for each indicator into one column for each.
    let spread
        (indicatorColumn: string)
        (valueColumn: string)
        (unitColumn: string)
        (timeColumn: string)
        (table: Table)
        : Result<Table, SpatialError> =
        attempt (fun () -> table.Spread(indicatorColumn, unitColumn, timeColumn, valueColumn))

    /// <summary>Writes a CSV file, whole or not at all. Its name must end in <c>.csv</c>.</summary>
    let write (path: string) (table: Table) : Result<unit, SpatialError> = attempt (fun () -> TableFile.Write(table, path))
