module SpatialDsl.FSharp.Tests.SpecTests

open SpatialDsl.FSharp
open Xunit

[<Fact>]
let ``Combinators print as the language writes them`` () =
    let a = shared "A" (sar "W")

    for text, spec in
        [ "u = IID", pooled + iid
          "u = FE + SMA(M)", fe + sma "M"
          "u = RE + AR1(SAR(W))", re + ar1With (sar "W")
          "A = SAR(W); u = RE(A, by: region) + RE(A) + A", reByWith "region" a + reWith a + a
          "u = RE(by: `census area`) + RE(by: state) + AR1", reBy "census area" + reBy "state" + ar1
          "y = LAG(K) + u; u = FE(time) + SARMA(W, M)", pooled + sarma "W" "M" |> Spec.withLag "K" |> Spec.withTimeEffects
          "u = SEASON(4) + MA(2) + SAR(W)", pooled + season 4 + ma 2 + sar "W"
          "u = RE + AR(2); variance = INVERSE(pop)", re + ar 2 |> Spec.withInverseVariance "pop"
          "A = SAR(W); u = FE + SLOPE(A) + RW(A) + A + COMMON(SLOPE + RW); variance = UNIT",
          fe + slopeWith a + rwWith a + a + common [ slope; rw ] |> Spec.withUnitVariance
          "u = RE + IID; method = FGLS; y ~ x", re + iid |> Spec.withFormula "y ~ x" |> Spec.withMethod Method.Fgls ] do
        equal text (sprintf "%A" (Spec.check spec |> orFail))

[<Fact>]
let ``Only a shared filter shares its parameters`` () =
    let parameters filter =
        (reWith filter + filter |> Spec.toEstimator |> orFail).ParameterNames |> List.ofSeq

    equal [ "sigma2_mu"; "lambda1"; "lambda2"; "sigma2_e" ] (parameters (sar "W"))
    equal [ "sigma2_mu"; "lambda"; "sigma2_e" ] (parameters (shared "A" (sar "W")))

[<Fact>]
let ``What types cannot refuse gets the diagnostics of the language`` () =
    for id, spec in
        [ "SPD007", re + sar "two words"
          "SPD007", re + sar "W) + FE(time"
          "SPD011", re + shared "RE" (sar "W")
          "SPD012", reWith (shared "A" (sar "W")) + shared "A" (sma "W")
          "SPD017", reBy "region" + reBy "region" + iid
          "SPD018", reBy "mu" + iid
          "SPD021", fe + iid |> Spec.withMethod Method.Gm
          "SPD024", re + iid |> Spec.withFormula "y ~ ln(x)"
          "SPD015", re + ar1 + ma 1
          "SPD027", re + ar (-1)
          "SPD027", re + season 1 + iid
          "SPD028", re + iid + common [ sar "W" ]
          "SPD006", re + iid + common []
          "SPD029", re + rwWith (sar "W") + sma "W" ] do
        equal (spec.Text, id) (spec.Text, (Spec.check spec |> diagnostics).Head.Id)

[<Fact>]
let ``A formula cannot hold other statements`` () =
    Assert.NotEmpty(re + iid |> Spec.withFormula "y ~ x; method = FGLS" |> Spec.check |> diagnostics)

[<Fact>]
let ``A mistake in text has its place and an excerpt`` () =
    let result = Spec.parse "# Demand\nu = RE + AR1(SRA(W))"
    let mistake = List.exactlyOne (diagnostics result)
    equal ("SPD004", 2, 14) (mistake.Id, mistake.Line, mistake.Column)
    contains "Did you mean 'SAR'?" mistake.Message
    contains "^^^" mistake.Report
    contains "spec(2,14): error SPD004" (sprintf "%A" result)

[<Fact>]
let ``A catalogue model keeps its name until its structure changes`` () =
    let name spec = (Spec.toEstimator spec |> orFail).Name
    let spec = Spec.catalogue "Fe" |> orFail
    equal "Fe" (name (demand spec))
    equal "y = LAG(W) + u; u = FE + IID" (name (Spec.withLag "W" spec))
    equal "Mine" (name (spec |> Spec.named "Mine" |> Spec.withLag "W"))
    contains "Did you mean 'ReSar'?" (Spec.catalogue "ReSarr" |> invalidInput)

[<Fact>]
let ``Every catalogue model keeps its terms and its code`` () =
    for name in SpatialDsl.Catalogue.Names do
        equal name (Spec.catalogue name |> Result.bind Spec.toEstimator |> orFail).Name

    equal "u = RE + SAR(W) + COMMON(IID)" ((Spec.catalogue "ReSar" |> orFail) + common [ iid ]).Text
