namespace SpatialDsl.FSharp

open SpatialDsl.IO

/// Spatial weights between units with ids.
type Weights = SpatialDsl.Weights

/// <summary>Makes weights whose rows sum to 1. Their <c>WithStyle</c> scales them otherwise.</summary>
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Weights =
    /// <summary>Reads a file, in any format that <c>WeightsFile.Read</c> knows.</summary>
    let read (path: string) : Result<Weights, SpatialError> = attempt (fun () -> WeightsFile.Read path)

    /// From all the units' ids, and links as (from, to, weight). A mutual pair needs two links.
    let ofLinks (ids: seq<string>) (links: seq<string * string * float>) : Result<Weights, SpatialError> =
        attempt (fun () -> SpatialDsl.Weights.FromLinks(ids, links |> Seq.map SpatialDsl.Link))

    let internal bind (weights: (string * Weights) list) =
        for name, count in List.countBy fst weights do
            if count > 1 then
                raise (SpatialDsl.InputException $"The weights name '{name}' is bound {count} times. Bind each name once.")

        (SpatialDsl.WeightsSet(), weights) ||> List.fold (fun set (name, matrix) -> set.With(name, matrix))
