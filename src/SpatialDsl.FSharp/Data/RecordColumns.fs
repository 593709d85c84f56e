/// Turns F# records into the boxed columns that the library reads.
module internal SpatialDsl.FSharp.RecordColumns

open System
open Microsoft.FSharp.Reflection

let private isOptional (kind: Type) =
    kind.IsGenericType
    && List.contains (kind.GetGenericTypeDefinition()) [ typedefof<obj option>; typedefof<obj voption> ]

/// <summary>The case that holds the value of an option, or of a wrapper such as <c>StateId of string</c>.</summary>
let private wrappingCase (kind: Type) =
    if FSharpType.IsUnion(kind, true) then
        let cases = FSharpType.GetUnionCases(kind, true)

        cases
        |> Array.tryFind (fun case -> case.GetFields().Length = 1 && (cases.Length = 1 || isOptional kind))
    else
        None

/// Takes a value out of its wrappers. An empty option becomes null, which is a missing value.
let rec private unwrapper (kind: Type) : objnull -> objnull =
    match wrappingCase kind with
    | None -> id
    | Some case ->
        let tagOf = FSharpValue.PreComputeUnionTagReader(kind, true)
        let field = case.GetFields()[0]

        // Lazy, as a type may wrap itself.
        let inner = lazy (unwrapper field.PropertyType)

        fun value ->
            if isNull value || tagOf value <> case.Tag then null else inner.Value(field.GetValue value)

let ofRecords (records: seq<'Record>) =
    if not (FSharpType.IsRecord(typeof<'Record>, true)) then
        let mend = "Map each row to a record or an anonymous record."
        raise (SpatialDsl.InputException $"{typeof<'Record>.Name} is not an F# record, so it has no columns. {mend}")

    let rows = records |> Seq.map box |> Seq.toArray

    [ for field in FSharpType.GetRecordFields(typeof<'Record>, true) do
          let unwrap = unwrapper field.PropertyType
          struct (field.Name, ResizeArray(rows |> Array.map (fun row -> unwrap (field.GetValue row)))) ]
