module SpatialDsl.FSharp.Tests.FitTests

open System
open System.IO
open System.Threading
open SpatialDsl.FSharp
open Xunit

let private past, future = cigarettes () |> Panel.holdout 5 |> orFail

let private reSar = re + sar "W" |> demand

let private fitOf spec = Fit.run (states ()) past spec |> orFail

[<Fact>]
let ``A fit and its forecast match the reference`` () =
    let fit = fitOf reSar
    near 1273.180819 fit.LogLikelihood.Value
    near 0.508437 (Fit.tryParameter "lambda" fit).Value.Value
    near 0.032017 (Fit.tryCoefficient "log(price/cpi)" fit).Value.StdError.Value
    equal None (Fit.tryParameter "rho" fit)

    let forecast = Fit.forecastAt 0.5 future fit |> orFail
    let first = forecast.Predictions.Head
    let lower, upper = first.Interval.Value
    equal ("AL", Some "1988", 1) (first.Unit, first.Time, first.Horizon)
    near 4.643215 first.Value
    near (2.0 * 0.674490 * 0.083288) (upper - lower)
    near 0.129103 forecast.Accuracy.Value.Rmse
    equal [ for horizon in 1..5 -> Some horizon ] (forecast.AccuracyByHorizon |> List.map _.Horizon)

[<Fact>]
let ``A spec outside the catalogue is compiled, saved and loaded`` () =
    let fit = fitOf (fe + ar1With (sar "W") |> demand)
    near 2206.864632 fit.LogLikelihood.Value
    equal [ "rho" ] fit.OnBoundary

    let path = Path.GetTempFileName()

    try
        Fit.save path fit |> orFail
        let predictions fit = (Fit.forecast future fit |> orFail).Predictions
        equal (predictions fit) (predictions (Fit.load path |> orFail))
        File.WriteAllText(path, "{")
        contains "is damaged" (Fit.load path |> invalidInput)
    finally
        File.Delete path

[<Fact>]
let ``Settings reach the fit`` () =
    let run settings = Fit.runWith settings (states ()) past reSar
    let fit = run { Fit.defaults with Fixed = Map [ ("lambda", 0.0) ] } |> orFail
    near 1184.081864 fit.LogLikelihood.Value
    equal None (Fit.tryParameter "lambda" fit).Value.StdError

    let cancelled = { Fit.defaults with Cancellation = CancellationToken true }
    Assert.ThrowsAny<OperationCanceledException>(fun () -> run cancelled |> ignore) |> ignore

[<Fact>]
let ``A method without a likelihood gives None`` () =
    let fit = fitOf (re + iid |> Spec.withMethod Method.Fgls |> demand)
    equal (None, None, None) (fit.LogLikelihood, fit.Aic, fit.Bic)

[<Fact>]
let ``Failures are errors of the right case`` () =
    contains "needs weights named W" (Fit.run [] past reSar |> invalidInput)
    contains "bound 2 times" (Fit.run (states () @ states ()) past reSar |> invalidInput)
    contains "has no formula" (Fit.run [] past (re + iid) |> invalidInput)
    equal "SPD021" (reSar |> Spec.withMethod Method.Fgls |> Fit.run (states ()) past |> diagnostics).Head.Id
    equal (Error(FitFailed "singular")) (attempt (fun () -> raise (SpatialDsl.FitException "singular")))

[<Fact>]
let ``Fits and forecasts print as tables`` () =
    let fit = fitOf reSar
    Assert.Matches(@"\nlambda +0\.50844 ", sprintf "%A" fit)
    contains "Log-likelihood 1273.181" (string fit)

    let forecast = sprintf "%A" (Fit.forecast future fit)
    Assert.Matches(@"\nAL +1988 +4\.6432 ", forecast)
    Assert.Matches(@"\nAll +0\.12910 ", forecast)
    contains "and 220 more" forecast
