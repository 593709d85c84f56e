/// Fits and forecasts as text, short enough for F# Interactive.
module internal SpatialDsl.FSharp.Printing

open System
open SpatialDsl
open SpatialDsl.Rendering

let private rowsShown = 10

let private figure (value: Nullable<float>) = Figures.Significant(value, 5)

let private section title (headings: string list) (rows: string list list) (notes: string list) =
    Section(title, Array.ofList headings, Rows = [| for row in rows -> Array.ofList row |], Notes = Array.ofList notes)

let private text (warnings: seq<string>) (sections: Section list) =
    Report([| yield! sections; yield! Section.Listing("Warnings", warnings) |]).Text(ReportFormat.Table).TrimEnd()

let fit (model: FittedModel) =
    let rows (estimates: EstimateList) =
        [ for each in estimates ->
              [ each.Name; figure (Nullable each.Value); figure each.StdError; Figures.PValue each.PValue ] ]

    let units, periods = Say.Count(int64 model.UnitCount, "unit"), Say.Count(int64 model.PeriodCount, "period")

    let likelihood =
        [ if model.LogLikelihood.HasValue then
              let aic, bic = Figures.Decimals(model.Aic, 2), Figures.Decimals(model.Bic, 2)
              $"Log-likelihood {Figures.Decimals(model.LogLikelihood, 3)}, AIC {aic}, BIC {bic}" ]

    [ section (model.Estimator.ToString()) [] [] [ model.Formula; $"{units} and {periods}, by {model.Method}" ]
      section
          "Estimates"
          [ "Term"; "Estimate"; "Std. error"; "p" ]
          (rows model.Coefficients @ [ [] ] @ rows model.ParameterEstimates)
          likelihood ]
    |> text model.Warnings

let private firstRows (predictions: Predictions) =
    let row (each: SpatialDsl.Prediction) =
        [ each.Unit; defaultArg (Option.ofObj each.Time) "" ]
        @ List.map figure [ Nullable each.Value; each.Lower; each.Upper; each.Actual ]

    section
        $"""{Say.Count(int64 predictions.Count, "prediction")}, with {Figures.Level predictions.Level} intervals"""
        [ "Unit"; "Time"; "Prediction"; "Lower"; "Upper"; "Actual" ]
        [ for each in Seq.truncate rowsShown predictions -> row each ]
        [ if predictions.Count > rowsShown then $"... and {predictions.Count - rowsShown} more" ]

let private errors (predictions: Predictions) (overall: SpatialDsl.Accuracy) =
    let row (label: string) (each: SpatialDsl.Accuracy) =
        [ label; yield! List.map (Nullable >> figure) [ each.Rmse; each.Mae; each.Bias ]; Figures.Decimals(each.Coverage, 3) ]

    let rows = [ for each in predictions.AccuracyByHorizon -> row (string each.Horizon.Value) each ] @ [ row "All" overall ]
    section "Errors" [ "Ahead"; "RMSE"; "MAE"; "Bias"; "Coverage" ] rows []

let forecast (predictions: Predictions) =
    firstRows predictions :: (Option.ofObj predictions.Accuracy |> Option.map (errors predictions) |> Option.toList)
    |> text predictions.Warnings

/// F# Interactive indents only the first line of a value, so a table starts on a line of its own.
let display (value: obj) = $"\n{value}"
