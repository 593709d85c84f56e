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
let ``Fixed effects, residuals and the covariance are those of least squares with dummies`` () =
    let rows = [ for id, t, y in [ "a", 1, 1.0; "a", 2, 3.0; "b", 1, 6.0; "b", 2, 10.0 ] -> {| id = id; t = t; y = y |} ]
    let panel = Panel.ofRecords "id" "t" rows |> orFail
    let fit = fe + iid |> Spec.withFormula "y ~ t" |> Fit.run [] panel |> orFail

    let cells = Fit.fittedValues fit |> orFail
    let effects = Fit.effects fit |> orFail
    equal [ "a", Some "1", 1.0; "b", Some "1", 6.0 ] [ for cell in cells[..1] -> cell.Unit, cell.Time, cell.Actual ]
    List.iter2 near [ 0.5; -0.5; -0.5; 0.5 ] [ for cell in cells -> cell.Residual ]
    List.iter2 near [ 0.5; 6.5; 3.5; 9.5 ] [ for cell in cells -> cell.Value ]
    List.iter2 near [ -2.5; 3.5 ] [ effects["a"]; effects["b"] ]
    near 0.5 (Fit.tryCovariance "t" "t" fit).Value
    equal None (Fit.tryCovariance "t" "rho" fit)
    equal (Ok []) (Fit.impacts fit)

[<Fact>]
let ``A lag's total impact is the coefficient over one less gamma`` () =
    let fit = fitOf (fe + iid |> Spec.withLag "W" |> demand)
    let price = (Fit.impacts fit |> orFail).Head
    let slope, gamma = (Fit.tryCoefficient price.Name fit).Value.Value, (Fit.tryParameter "gamma" fit).Value.Value
    near (slope / (1.0 - gamma)) price.Total.Value
    near price.Total.Value (price.Direct.Value + price.Indirect.Value)
    Assert.InRange(price.Direct.Value / slope, 1.0, 1.1)

[<Fact>]
let ``Results become tables that can be written`` () =
    let fit = fitOf reSar
    let path = Path.Join(Path.GetTempPath(), Path.GetRandomFileName() + ".csv")

    try
        (Fit.forecast future fit |> orFail).ToTable() |> Table.write path |> orFail
        near 4.643215 ((Table.read path |> orFail).Numbers "prediction").[0]
    finally
        File.Delete path

    equal "lambda" (fit.EstimatesTable().Texts "name").[4]
    equal 5 (Fit.fittedValues fit |> Result.bind Table.ofRecords |> orFail).ColumnNames.Count
    near 0.129103 ((Comparison.run 5 (states ()) (cigarettes ()) [ reSar ] |> orFail).ToTable().Numbers "rmse").[0]

[<Fact>]
let ``A fit's components add up to its forecast, and its scales have a geometric mean of 1`` () =
    let fit = Spec.catalogue "LocalTrend" |> orFail |> Spec.withFormula "log(sales) ~ 1" |> fitOf
    let parts = Fit.components 5 fit |> orFail
    let last = List.last (Fit.forecast future fit |> orFail).Predictions

    equal [ "FE"; "SLOPE"; "RW"; "IID" ] [ for part in parts do if not part.IsCommon then part.Name ]
    equal "1992" (List.last parts.Head.Periods)
    near last.Value (parts |> List.sumBy (fun part -> List.last part.Paths[last.Unit]))
    equal 46 (Fit.scales fit).Count
    near 0.0 (Fit.scales fit |> Map.values |> Seq.sumBy log)
    equal Map.empty (Fit.scales (fitOf reSar))
    contains "horizon cannot be -1" (Fit.components -1 fit |> invalidInput)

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

[<Fact>]
let ``A dynamic fit has its long run, its tests and robust errors`` () =
    let spec = fe + iid |> Spec.withLag "W" |> Spec.withPast |> Spec.withNeighboursPast "W" |> demand
    let fit = Fit.runRobust SpatialDsl.StandardErrors.Unit Fit.defaults (states ()) past spec |> orFail
    let longRun = (Fit.longRunImpacts fit |> orFail).Head.Total

    near 0.893214 (Fit.tryParameter "tau" fit).Value.Value
    near -0.930413 longRun.Value
    near longRun.Value (Fit.impactPath 200 fit |> orFail |> List.last).Head.Total.Value
    near longRun.StdError.Value (Fit.combine "log(price/cpi) / (1 - gamma - tau - eta)" fit |> orFail).StdError.Value
    equal "chi2(2)" (Fit.waldTest "gamma, eta" fit |> orFail).Distribution
    equal "within" (snd fit.RSquared.Value)
    near 0.0901518 (Fit.forecast future fit |> orFail).Accuracy.Value.Rmse

[<Fact>]
let ``Instruments follow the bar`` () =
    let formula = "log(sales) ~ log(price/cpi) + log(ndi/cpi) | log(pimin/cpi) + log(ndi/cpi)"
    let fit = fe + iid |> Spec.withMethod Method.Iv |> Spec.withFormula formula |> Fit.run [] (cigarettes ()) |> orFail
    near -0.671588 fit.Coefficients.Head.Value
