namespace SpatialDsl.FSharp

/// A table whose rows are units observed in periods.
type Panel = SpatialDsl.Panel

/// Makes and splits panels.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Panel =
    /// Indexes a table by its columns of units and of periods.
    let ofTable (unitColumn: string) (timeColumn: string) (table: Table) : Result<Panel, SpatialError> =
        attempt (fun () -> SpatialDsl.Panel(table, unitColumn, timeColumn))

    /// Indexes a table that has one row for each unit.
    let crossSection (unitColumn: string) (table: Table) : Result<Panel, SpatialError> =
        attempt (fun () -> SpatialDsl.Panel(table, unitColumn))

    /// <summary><c>Table.read</c>, then <c>Panel.ofTable</c>.</summary>
    let read (unitColumn: string) (timeColumn: string) (path: string) : Result<Panel, SpatialError> =
        Table.read path |> Result.bind (ofTable unitColumn timeColumn)

    /// <summary><c>Table.ofRecords</c>, then <c>Panel.ofTable</c>.</summary>
    let ofRecords (unitField: string) (timeField: string) (records: seq<'Record>) : Result<Panel, SpatialError> =
        Table.ofRecords records |> Result.bind (ofTable unitField timeField)

    /// Splits off the last periods: the first part is to fit, and the second to forecast.
    let holdout (periods: int) (panel: Panel) : Result<Panel * Panel, SpatialError> =
        attempt (fun () ->
            let struct (past, future) = panel.Holdout periods
            past, future)
