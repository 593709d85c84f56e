module SpatialDsl.FSharp.Tests.ComparisonTests

open SpatialDsl.FSharp
open Xunit

let private specs =
    [ pooled + iid |> Spec.named "OLS"; re + sar "K" |> Spec.named "Unbound"; re + sar "W" ] |> List.map demand

[<Fact>]
let ``Models are ranked by their errors, and one that fails is kept apart`` () =
    let comparison = specs |> Comparison.run 5 (states ()) (cigarettes ()) |> orFail
    let ranked = Comparison.ranked comparison
    equal [ "u = RE + SAR(W)"; "OLS" ] [ for model, _ in ranked -> model.Model ]
    List.iter2 near [ 0.129103; 0.206553 ] [ for _, accuracy in ranked -> accuracy.Rmse ]

    let failed = comparison.Models[1]
    Assert.True failed.Fit.IsNone
    contains "needs weights named K" failed.Failure.Value
    Assert.Matches(@"\nOLS +0\.2066 ", sprintf "%A" comparison)

[<Fact>]
let ``Settings reach the backtest`` () =
    let settings = { Comparison.defaults with Holdout = 2; Origins = 3; Window = Some 10; Level = 0.8 }
    let model = ([ specs.Head ] |> Comparison.runWith settings [] (cigarettes ()) |> orFail).Models.Head
    equal (46 * 2 * 3, 10, 0.8) (model.Forecast.Predictions.Length, model.Fit.Value.Underlying.PeriodCount, model.Forecast.Level)
