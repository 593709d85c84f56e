module SpatialDsl.FSharp.Tests.ForecastTests

open SpatialDsl.FSharp
open Xunit

let private sales = Spec.withFormula "log(sales) ~ 1"

let private baseline name = Spec.catalogue name |> orFail |> sales

[<Fact>]
let ``A fit gives later periods, totals and paths`` () =
    let fit = re + ar1 |> sales |> Fit.run [] (cigarettes ()) |> orFail
    let options = SpatialDsl.PredictOptions(Horizon = 2, Total = true)
    let forecast, paths = fit |> Fit.drawPaths 3 options |> orFail
    let total = (fit |> Fit.predictWith options |> orFail).Totals.Head
    equal (fit |> Fit.forecastAhead 2 |> orFail).Predictions forecast.Predictions
    equal (None, "1993", 46) (total.Group, total.Time, total.UnitCount)
    near (forecast.Predictions |> List.take 46 |> List.sumBy _.Value) total.Value
    equal [ 92; 92; 92 ] (List.map Array.length paths)

[<Fact>]
let ``Baselines are compared like specs`` () =
    let seasonal = baseline "SeasonalNoChange" |> Spec.withSeason 2 |> orFail |> Spec.named "Twice"
    let comparison = [ baseline "NoChange"; seasonal ] |> Comparison.run 1 [] (cigarettes ()) |> orFail
    equal [ "NoChange"; "Twice" ] [ for model, _ in Comparison.ranked comparison -> model.Model ]
    Assert.True(comparison.Models[0].Forecast.IntervalScore < comparison.Models[1].Forecast.IntervalScore)
    equal "SeasonalNoChange; log(sales) ~ 1" seasonal.Text

[<Fact>]
let ``A baseline has no terms to change, and a spec no season`` () =
    baseline "Drift" |> Spec.withLag "W" |> Spec.toEstimator |> invalidInput |> contains "only its formula"
    re + iid |> Spec.withSeason 4 |> invalidInput |> contains "SEASON(4)"

[<Fact>]
let ``Auto forecasts with the mean of its members`` () =
    let fit = Spec.auto |> sales |> Fit.run [] (cigarettes ()) |> orFail
    let first fit = (fit |> Fit.forecastAhead 1 |> orFail).Predictions.Head.Value
    near (Fit.members fit |> List.sumBy (fun each -> each.Weight * first each.Fit)) (first fit)

[<Fact>]
let ``An updated fit gives quantiles and sums over time from its new last period`` () =
    let struct (past, later) = (cigarettes ()).Holdout 2
    let fit = Spec.auto |> sales |> Spec.keepOutliers |> orFail |> Fit.run [] past |> orFail |> Fit.update later |> orFail
    let options = SpatialDsl.PredictOptions(Horizon = 2, Quantiles = [| 0.5 |], TotalOver = SpatialDsl.TotalSpan.All)
    let forecast = fit |> Fit.predictWith options |> orFail
    let first = forecast.Predictions.Head

    Assert.Empty(Fit.unusual fit)
    equal (Some "1993") first.Time
    near first.Value forecast.Quantiles.Head.Head
    near (first.Value + forecast.Predictions[46].Value) (forecast.SpansTable().Numbers "prediction").[0]

[<Fact>]
let ``A fit with period scales lists its shocks`` () =
    let shocks =
        fe + rw + common [ rw ]
        |> Spec.withPeriodVariance
        |> Spec.withFormula "log(price) ~ 1"
        |> fun spec -> Fit.run [] (cigarettes ()) spec
        |> orFail
        |> fun fit -> Fit.shocks fit, fit.Underlying.Shocks()

    Assert.NotEmpty(fst shocks)
    equal [ for each in snd shocks -> each.Time, each.Scale, string each.Outcome ] [ for each in fst shocks -> each.Time, each.Scale, string each.Outcome ]
