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
    let formula = "log(y) ~ x*z + slag(x, A)"

    let spec =
        effects + remainder
        |> (if hasTime then Spec.withTimeEffects else id)
        |> (if hasLag then Spec.withLag "L" else id)
        |> (if hasFormula then Spec.withFormula formula else id)

    let statements =
        [ if hasFormula then formula
          "u = " + String.concat " + " (remainderText :: effectsText) + (if hasTime then " + FE(time)" else "")
          if hasLag then "y = LAG(L) + u"
          yield! used ]

    spec, String.concat "\n" statements

[<Fact>]
let ``A random spec prints as text that parses to the same model`` () =
    let random = Random 20240607

    for _ in 1..300 do
        let spec, text = draw random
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
