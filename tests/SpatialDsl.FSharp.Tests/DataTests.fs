module SpatialDsl.FSharp.Tests.DataTests

open System
open SpatialDsl.FSharp
open Xunit

type private StateId = StateId of string

type private Climate =
    | Wet
    | Dry

[<Measure>]
type usd

type private Row =
    { State: StateId
      Day: DateOnly
      Sales: float option
      Price: decimal<usd> voption
      Climate: Climate option }

[<Fact>]
let ``Options are missing values, and wrappers give their contents`` () =
    let table =
        [ { State = StateId "AL"; Day = DateOnly(2001, 2, 3); Sales = Some 1.5; Price = ValueNone; Climate = Some Wet }
          { State = StateId "AZ"; Day = DateOnly(2001, 2, 4); Sales = None; Price = ValueSome 2.25m<usd>; Climate = None }
          { State = StateId "AR"; Day = DateOnly(2001, 2, 5); Sales = Some 0.0; Price = ValueSome 1m<usd>; Climate = Some Dry } ]
        |> Table.ofRecords
        |> orFail

    equal [ "State"; "Day"; "Sales"; "Price"; "Climate" ] (List.ofSeq table.ColumnNames)
    equal [ "AL"; "AZ"; "AR" ] (List.ofSeq (table.Texts "State"))
    equal "2001-02-03" (table.Texts "Day").[0]
    equal [ "Wet"; null; "Dry" ] (List.ofSeq (table.Texts "Climate"))
    Assert.Equal<float>([ 1.5; nan; 0.0 ], table.Numbers "Sales")
    Assert.Equal<float>([ nan; 2.25; 1.0 ], table.Numbers "Price")

[<Fact>]
let ``The missing response of an anonymous record is predicted`` () =
    let prediction =
        spatial {
            let responses = [ "a", Some 1.0; "b", None; "c", Some 2.0; "d", Some 6.0 ]
            let! table = Table.ofRecords [ for id, y in responses -> {| id = id; y = y |} ]
            let! panel = Panel.crossSection "id" table
            let! fit = pooled + iid |> Spec.withFormula "y ~ 1" |> Fit.run [] panel
            let! missing = Fit.predictMissing fit
            equal None missing.Accuracy
            return List.exactlyOne missing.Predictions
        }
        |> orFail

    equal ("b", None, None) (prediction.Unit, prediction.Time, prediction.Actual)
    near 3.0 prediction.Value

[<Fact>]
let ``Links become weights whose rows sum to 1`` () =
    let weights = Weights.ofLinks [ "a"; "b"; "c" ] [ "a", "b", 1.0; "a", "c", 3.0 ] |> orFail
    equal [ "a", "b", 0.25; "a", "c", 0.75 ] [ for link in weights.Links -> link.From, link.To, link.Weight ]

[<Fact>]
let ``Bad data is an error that names the cause`` () =
    contains "is not an F# record" (Table.ofRecords [ ("AL", 1963) ] |> invalidInput)
    contains "absent.csv" (Panel.read "state" "year" (example "absent.csv") |> invalidInput)
    contains "absent.gal" (Weights.read (example "absent.gal") |> invalidInput)
    contains "Did you mean 'state'?" (Panel.read "stat" "year" (example "cigarettes.csv") |> invalidInput)
    contains "is repeated" (Panel.ofRecords "id" "t" (List.replicate 2 {| id = 1; t = 1 |}) |> invalidInput)
    contains "Cannot hold out 30 periods" (Panel.holdout 30 (cigarettes ()) |> invalidInput)

[<Fact>]
let ``A workflow stops at its first error, and disposes of what it used`` () =
    let steps = ResizeArray()

    let result =
        spatial {
            use _ = { new IDisposable with member _.Dispose() = steps.Add -1 }

            for step in 1..3 do
                steps.Add step
                if step = 2 then return! Error(FitFailed "second")

            steps.Add 4
        }

    equal (Error(FitFailed "second")) result
    equal [ 1; 2; -1 ] (List.ofSeq steps)

[<Fact>]
let ``A wide table with a row for each indicator becomes a panel's`` () =
    let table =
        [ {| Id = "a"; Item = "x"; ``2001`` = 1.0; ``2002`` = 2.0 |}
          {| Id = "a"; Item = "y"; ``2001`` = 3.0; ``2002`` = 4.0 |}
          {| Id = "a"; Item = "z"; ``2001`` = 0.0; ``2002`` = 0.0 |}
          {| Id = "Total"; Item = "y"; ``2001`` = 9.0; ``2002`` = 9.0 |} ]
        |> Table.ofRecords
        |> Result.bind (Table.where "Item" [ "x"; "y" ])
        |> Result.bind (Table.whereNot "Id" [ "Total" ])
        |> Result.bind (Table.unpivot "value" "year")
        |> Result.bind (Table.spread "Item" "value" "Id" "year")
        |> orFail

    equal [ "Id"; "year"; "x"; "y" ] (List.ofSeq table.ColumnNames)
    Assert.Equal<float>([ 3.0; 4.0 ], table.Numbers "y")
