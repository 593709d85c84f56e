namespace SpatialDsl.FSharp

open SpatialDsl.Language.Models
open SpatialDsl.Language.Syntax

/// <summary>A piece of the <c>u =</c> statement, with the statements that define the names in it.</summary>
type internal Piece = { Code: string; Definitions: string list }

/// A spec, statement by statement. It becomes a model only through its text, so the language does all the checking.
type internal Parts =
    { Effects: Piece list
      HasTimeEffects: bool
      Shocks: Piece list
      Common: Piece list
      Variance: Piece option
      HasPeriodScales: bool
      Lag: string option
      HasOwnPast: bool
      Past: string option
      Method: Method
      Formula: string option }

module internal Piece =
    let word code = { Code = code; Definitions = [] }

    /// In backticks, an odd name stays one word, which the language can accept or refuse as a whole.
    let quote name =
        if Characters.IsAsciiIdentifier name then name else $"`{name}`"

    let call keyword (arguments: Piece list) =
        let listed = arguments |> List.map _.Code |> String.concat ", "

        { Code = if arguments.IsEmpty then keyword else $"%s{keyword}({listed})"
          Definitions = List.collect _.Definitions arguments }

    let filter keyword weights =
        call keyword (List.map (quote >> word) weights)

    let define name piece =
        { Code = quote name
          Definitions = piece.Definitions @ [ $"{quote name} = {piece.Code}" ] }

    let randomEffect (filter: Piece option) (group: string option) =
        call "RE" (List.choose id [ filter; group |> Option.map (fun column -> word $"by: {quote column}") ])

    /// A process in time: its numbers, and then any filter.
    let inTime keyword (numbers: float list) (filter: Piece option) =
        call keyword (List.map (ModelPrinter.Number >> word) numbers @ Option.toList filter)

    let sum (pieces: Piece list) =
        { Code = pieces |> List.map _.Code |> String.concat " + "
          Definitions = List.collect _.Definitions pieces }

    let common processes = call "COMMON" [ sum processes ]

    /// <summary>The right side of <c>variance =</c>, with a column of weights or without one.</summary>
    let variance (column: string option) =
        match column with
        | Some name -> call "INVERSE" [ word (quote name) ]
        | None -> word "UNIT"

module internal Parts =
    let create effects remainder =
        { Effects = effects
          HasTimeEffects = false
          Shocks = [ remainder ]
          Common = []
          Variance = None
          HasPeriodScales = false
          Lag = None
          HasOwnPast = false
          Past = None
          Method = Method.Ml
          Formula = None }

    /// The formula comes last, where a comment in it hides nothing.
    let text parts =
        let summands =
            [ yield! parts.Effects
              if parts.HasTimeEffects then Piece.word "FE(time)"
              yield! parts.Shocks
              yield! parts.Common ]

        let scales =
            [ for ofUnits in Option.toList parts.Variance do ofUnits.Code
              if parts.HasPeriodScales then "PERIOD" ]

        let quoted = Option.map Piece.quote >> Option.toObj

        [ yield! ModelPrinter.ResponseStatement(quoted parts.Lag, parts.HasOwnPast, quoted parts.Past) |> Option.ofObj |> Option.toList
          yield! summands |> List.collect _.Definitions |> List.distinct
          "u = " + (Piece.sum summands).Code
          if not scales.IsEmpty then "variance = " + String.concat " * " scales
          if parts.Method <> Method.Ml then $"method = {parts.Method}"
          yield! Option.toList parts.Formula ]
        |> String.concat "; "

    let private methodOf (method: EstimationMethod) =
        match method.Kind, method.MeanOverTime with
        | MethodKind.MaximumLikelihood, false -> Method.Ml
        | MethodKind.MaximumLikelihood, true -> Method.MeanMl
        | MethodKind.FullyWeightedMoments, false -> Method.Gm
        | MethodKind.FullyWeightedMoments, true -> Method.MeanGm
        | MethodKind.PartiallyWeightedMoments, _ -> Method.GmPartial
        | MethodKind.InitialMoments, _ -> Method.GmInitial
        | MethodKind.SwamyArora, _ -> Method.Fgls
        | MethodKind.Amemiya, _ -> Method.FglsAmemiya
        | MethodKind.WallaceHussain, _ -> Method.FglsWallaceHussain
        | MethodKind.Nerlove, _ -> Method.FglsNerlove
        | MethodKind.Instruments, _ -> Method.Iv
        | kind, _ -> invalidOp $"The method {kind} has no F# name."

    let private writtenOut (filter: SpatialFilter) =
        match Option.ofObj filter.SarWeights, Option.ofObj filter.SmaWeights with
        | Some w, Some m -> Piece.filter "SARMA" [ w; m ]
        | Some w, None -> Piece.filter "SAR" [ w ]
        | None, m -> Piece.filter "SMA" (Option.toList m)

    let ofModel (model: Model) =
        let formula = Option.ofObj model.Formula
        let uses = model.Terms |> Seq.choose (fun term -> Option.ofObj term.Filter)
        let shared = [ for filter, count in Seq.countBy id uses do if count > 1 then filter ]
        let weights = [ yield! model.WeightsNames; for given in Option.toList formula do yield! given.WeightsNames ]
        let names = [ 'A' .. 'Z' ] |> List.map string |> List.except weights

        let ofFilter filter =
            match List.tryFindIndex ((=) filter) shared with
            | Some index -> Piece.define names[index] (writtenOut filter)
            | None -> writtenOut filter

        let ofTerm (term: ModelTerm) =
            match Option.ofObj term.Filter |> Option.map ofFilter with
            | Some filter -> { filter with Code = ModelPrinter.Print(term, filter.Code) }
            | None -> Piece.word (ModelPrinter.Print(term, null))

        let isEffect (term: ModelTerm) =
            not term.IsCommon && term.Role <> TermRole.Shock && term.Kind <> TermKind.FixedPeriod

        { Effects = [ for term in model.Terms do if isEffect term then ofTerm term ]
          HasTimeEffects = model.Has TermKind.FixedPeriod
          Shocks = [ for term in model.UnitShocks -> ofTerm term ]
          Common = if model.CommonTerms.Count = 0 then [] else [ Piece.common [ for term in model.CommonTerms -> ofTerm term ] ]
          Variance = Option.ofObj model.Scaling |> Option.map (fun scaling -> Piece.variance (Option.ofObj scaling.Column))
          HasPeriodScales = model.HasPeriodScales
          Lag = Option.ofObj model.LagWeights
          HasOwnPast = model.HasOwnPast
          Past = Option.ofObj model.PastWeights
          Method = methodOf model.Method
          Formula = formula |> Option.map _.Text }
