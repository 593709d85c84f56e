/// Fits as text, short enough for F# Interactive.
module internal SpatialDsl.FSharp.Printing

open System
open SpatialDsl
open SpatialDsl.Formatting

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

/// F# Interactive indents only the first line of a value, so a table starts on a line of its own.
let display (value: obj) = $"\n{value}"
