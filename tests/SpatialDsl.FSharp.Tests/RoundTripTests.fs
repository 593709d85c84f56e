module SpatialDsl.FSharp.Tests.RoundTripTests

open System
open SpatialDsl.FSharp
open SpatialDsl.Language
open Xunit

let private modelOf (text: string) =
    let reading = SpecReader.ReadSpec text
    Assert.True(reading.Diagnostics.Count = 0, $"{text} does not parse.")
    reading.Value

/// A random spec, and the same model in text that is written without the combinators.
let private draw (random: Random) =
    let pick (choices: 'T list) = choices[random.Next choices.Length]
    let sometimes () = random.Next 2 = 0

    let written () =
        let w, m = pick [ "W"; "B"; "k_4" ], pick [ "W"; "M" ]
        pick [ sar w, $"SAR({w})"; sma m, $"SMA({m})"; sarma w m, $"SARMA({w},{m})" ]

    let named = [ for name in [ "P"; "Q" ] -> name, written () ]
    let used = Collections.Generic.SortedSet<string>()

    let filter () =
        if sometimes () then
            written ()
        else
            let name, (filter, text) = pick named
            used.Add $"{name} = {text}" |> ignore
            shared name filter, name

    let either (plain: 'T, plainText) (filtered: Filter -> 'T) (filteredText: string -> string) =
        if sometimes () then (plain, plainText) else filter () |> fun (f, text) -> filtered f, filteredText text

    let units () = either (re, "RE") reWith (sprintf "RE(%s)")
    let groups column = either (reBy column, $"RE(by: `{column}`)") (reByWith column) (fun f -> $"RE({f}, by: `{column}`)")

    let (effects: Effects), effectsText =
        match random.Next 5 with
        | 0 -> pooled, []
        | 1 -> fe, [ "FE" ]
        | 2 -> units () |> fun (effect, text) -> effect, [ text ]
        | 3 -> groups "größe" |> fun (effect, text) -> effect, [ text ]
        | _ ->
            let (a, aText), (b, bText), (c, cText) = groups "census area", groups "region", units ()
            a + b + c, [ aText; bText; cText ]

    let remainder, remainderText =
        if sometimes () then either (ar1, "AR1") ar1With (sprintf "AR1(%s)") else either (iid, "IID") (fun f -> f) id

    let hasTime, hasLag, hasFormula = sometimes (), sometimes (), sometimes ()
    let hasPast = not (remainderText.StartsWith "AR1") && sometimes ()
    let formula = "log(y) ~ x*z + slag(x, A)"

    let spec =
        effects + remainder
        |> (if hasTime then Spec.withTimeEffects else id)
        |> (if hasLag then Spec.withLag "L" else id)
        |> (if hasPast then Spec.withPast >> Spec.withNeighboursPast "L" else id)
        |> (if hasFormula then Spec.withFormula formula else id)

    let statements =
        [ if hasFormula then formula
          "u = " + String.concat " + " (remainderText :: effectsText) + (if hasTime then " + FE(time)" else "")
          if hasLag || hasPast then
              "y = u" + (if hasPast then " + PAST(L) + PAST" else "") + (if hasLag then " + LAG(L)" else "")
          yield! used ]

    spec, String.concat "\n" statements

/// The same for a sum of processes, whose terms have one named filter or none.
let private drawSum (random: Random) =
    let someOf choices = choices |> List.filter (fun _ -> random.Next 2 = 0) |> List.randomShuffleWith random
    let filter = shared "P" (sarma "A" "M")
    let m, p, d, q = random.Next(2, 13), random.Next(1, 4), random.Next 2, random.Next(1, 3)

    let effects =
        [ (slope, "SLOPE"), (slopeWith filter, "SLOPE(P)")
          (season m, $"SEASON({m})"), (seasonWith m filter, $"SEASON({m},P)")
          (cycle 52.18 q, $"CYCLE(52.18,{q})"), (cycleWith 365.25 q filter, $"CYCLE(365.25,{q},P)") ]

    let shocks () =
        [ (iid, "IID"), (filter :> Remainder, "P")
          (rw, "RW"), (rwWith filter, "RW(P)")
          [ (ar1, "AR1"), (ar1With filter, "AR1(P)")
            (ar p, $"AR({p})"), (arWith p filter, $"AR({p},P)")
            (ma q, $"MA({q})"), (maWith q filter, $"MA({q},P)")
            (arima p d q, $"ARIMA({p},{d},{q})"), (arimaWith p d q filter, $"ARIMA({p},{d},{q},P)") ]
          |> List.randomChoiceWith random ]

    let either (plain, filtered) = if random.Next 2 = 0 then plain else filtered

    let first, firstText =
        [ pooled, []; fe, [ "FE" ]; reBy "region" + re, [ "RE(by: region)"; "RE" ] ] |> List.randomChoiceWith random

    let ownEffects = someOf effects |> List.map either
    let ownShocks = shocks () |> List.randomSampleWith random (random.Next(1, 4)) |> List.map either

    let ofAll =
        [ for (each, text), _ in someOf effects -> each :> TimeProcess, text
          for (each, text), _ in someOf (shocks ()) -> each :> TimeProcess, text ]

    let scaled, variance =
        [ id, ""
          Spec.withUnitVariance, "variance = UNIT"
          Spec.withPeriodVariance, "variance = PERIOD"
          Spec.withPeriodVariance >> Spec.withUnitVariance, "variance = PERIOD * UNIT"
          Spec.withInverseVariance "head count", "variance = INVERSE(`head count`)" ]
        |> List.randomChoiceWith random

    let allEffects = ownEffects |> List.fold (fun (sum: Effects) (each, _) -> sum + each) first
    let spec = ownShocks.Tail |> List.fold (fun (sum: Spec) (each, _) -> sum + each) (allEffects + fst ownShocks.Head)

    let sum =
        [ if not ofAll.IsEmpty then "COMMON(" + String.concat "+" (List.map snd ofAll) + ")"
          yield! List.map snd ownShocks @ firstText @ List.map snd ownEffects ]
        |> String.concat " + "

    let definition = if Text.RegularExpressions.Regex.IsMatch(sum, @"\bP\b") then "P = SARMA(A, M)" else ""
    scaled (if ofAll.IsEmpty then spec else spec + common (List.map fst ofAll)), $"{variance}\nu = {sum}\n{definition}"

[<Theory>]
[<InlineData false>]
[<InlineData true>]
let ``A random spec prints as text that parses to the same model`` (isSum: bool) =
    let random = Random 20240607

    for _ in 1..300 do
        let spec, text = if isSum then drawSum random else draw random
        Assert.True(modelOf text = modelOf spec.Text, $"{spec} is not {text}")
        Assert.True(modelOf text = modelOf (Spec.parse text |> orFail).Text, $"Spec.parse changes {text}")

[<Fact>]
let ``Every method survives printing and parsing`` () =
    let a = shared "A" (sar "W")

    let specs =
        [ for spec, methods in
              [ re + iid, [ Method.Ml; Method.Fgls; Method.FglsAmemiya; Method.FglsWallaceHussain; Method.FglsNerlove ]
                reWith a + a, [ Method.Gm; Method.GmPartial; Method.GmInitial ]
                pooled + sar "W", [ Method.MeanMl; Method.MeanGm ] ] do
              for method in methods -> Spec.withMethod method spec ]

    for spec in specs do
        equal spec.Text (Spec.parse spec.Text |> orFail).Text

    // With ML, which has no variants, these are all the methods of the language.
    equal (Models.MethodVariant.All.Count + 1) (specs |> List.distinctBy (fun spec -> (modelOf spec.Text).Method)).Length
