[<AutoOpen>]
module SpatialDsl.FSharp.Tests.Support

open System
open System.IO
open SpatialDsl.FSharp
open Xunit

let example name = Path.Combine(AppContext.BaseDirectory, "examples", name)

let cigarettes () = Panel.read "state" "year" (example "cigarettes.csv") |> orFail

let states () = [ ("W", Weights.read (example "states46.gal") |> orFail) ]

let demand = Spec.withFormula "log(sales) ~ log(price/cpi) + log(ndi/cpi)"

let equal (expected: 'T) (actual: 'T) =
    Assert.True((expected = actual), $"Expected %A{expected}, but got %A{actual}.")

let near (expected: float) (actual: float) = Assert.Equal(expected, actual, 1e-5)

let contains (part: string) (text: string) = Assert.Contains(part, text)

let diagnostics result =
    match result with
    | Error(InvalidSpec found) -> found
    | other -> failwith $"Expected an invalid spec, but got %A{other}."

let invalidInput result =
    match result with
    | Error(InvalidInput reason) -> reason
    | other -> failwith $"Expected invalid input, but got %A{other}."
