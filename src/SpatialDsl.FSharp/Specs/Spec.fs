namespace SpatialDsl.FSharp

open SpatialDsl.Language
open SpatialDsl.Language.Models
open SpatialDsl.Scripting

/// <summary>
/// A model, written as <c>re + ar1With (sar "W")</c> or read from text. It prints as text that <c>Spec.parse</c> reads.
/// </summary>
[<Sealed; StructuredFormatDisplay("{Text}")>]
type Spec internal (parts: Parts, name: string option, origin: SpatialDsl.Estimator option) =
    member internal _.Parts = parts

    member internal _.Name = name

    /// The estimator that it was made from. Its code and name hold for as long as only the formula changes.
    member internal _.Origin = origin

    member internal _.Change(edit: Parts -> Parts) = Spec(edit parts, name, origin)

    /// The spec in the spec language, on one line. A model that is not a spec, such as a baseline, has its name and formula.
    member _.Text =
        match origin with
        | Some estimator when not estimator.HasSpec -> String.concat "; " (estimator.Spec :: Option.toList parts.Formula)
        | _ -> Parts.text parts

    /// <summary>The same as <c>Text</c>.</summary>
    override this.ToString() = this.Text

/// Reads, changes and checks specs.
[<RequireQualifiedAccess>]
module Spec =
    let private read text =
        SpatialDsl.SpecException.Unwrap(SpecReader.ReadSpec text, "spec", text)

    let private formulaOf (spec: Spec) =
        spec.Parts.Formula
        |> Option.map (fun formula -> SpatialDsl.SpecException.Unwrap(SpecReader.ReadFormula formula, "formula", formula))

    let private modelOf (spec: Spec) =
        // Read alone first, so that other statements cannot pass as a formula.
        formulaOf spec |> ignore
        read (Parts.text spec.Parts)

    let private change edit (spec: Spec) = spec.Change edit

    /// A model that is not a spec has the parts of the empty one, and only its formula can change.
    let private withoutSpec (origin: SpatialDsl.Estimator) (spec: Spec) =
        if ModelPrinter.Print(modelOf spec) <> ModelPrinter.Print(Model()) then
            raise (SpatialDsl.InputException $"{origin.Name} is not a spec, so only its formula and its name can be changed.")

        origin.WithName(defaultArg spec.Name origin.Name).WithFormula(Option.toObj (formulaOf spec))

    let internal compile (spec: Spec) =
        let model = modelOf spec

        match spec.Origin with
        | Some origin when not origin.HasSpec -> withoutSpec origin spec
        | Some origin when ModelPrinter.Print origin.Model = ModelPrinter.Print model ->
            SpatialDsl.Estimator(defaultArg spec.Name origin.Name, spec.Text, origin.Code, model)
        | _ -> SpecCompiler.Compile(spec.Text, Option.toObj spec.Name)

    /// <summary>Reads text such as <c>u = RE + AR1(SAR(W))</c>.</summary>
    let parse (text: string) : Result<Spec, SpatialError> =
        attempt (fun () -> Spec(Parts.ofModel (read text), None, None))

    /// <summary>The spec of a generated class, such as <c>Demand.Estimator</c>. Fitting it compiles nothing.</summary>
    let ofEstimator (estimator: SpatialDsl.Estimator) : Spec =
        let model = if estimator.HasSpec then estimator.Model else Model(Formula = estimator.OwnFormula)
        Spec(Parts.ofModel model, None, Some estimator)

    /// <summary>An average of models with trends, seasons and a shared path. <c>Fit.members</c> says which.</summary>
    let auto: Spec = ofEstimator SpatialDsl.Auto.Estimator

    /// <summary>The catalogue's model of a name, such as <c>ReSarAr1</c> or the baseline <c>Drift</c>.</summary>
    let catalogue (name: string) : Result<Spec, SpatialError> =
        attempt (fun () -> ofEstimator (SpatialDsl.Catalogue.Get name))

    /// <summary>Sets the formula, such as <c>log(y) ~ x1 + x2</c>. A spec needs one to be fitted.</summary>
    let withFormula (formula: string) (spec: Spec) : Spec =
        spec |> change (fun parts -> { parts with Formula = Some formula })

    /// <summary>Sets the weights of a spatial lag of the response: <c>y = LAG(W) + u</c>.</summary>
    let withLag (weights: string) (spec: Spec) : Spec =
        spec |> change (fun parts -> { parts with Lag = Some weights })

    /// <summary>Adds the unit's own response of the period before: <c>y = PAST + u</c>.</summary>
    let withPast (spec: Spec) : Spec =
        spec |> change (fun parts -> { parts with HasOwnPast = true })

    /// <summary>Adds the neighbours' responses of the period before: <c>y = PAST(W) + u</c>.</summary>
    let withNeighboursPast (weights: string) (spec: Spec) : Spec =
        spec |> change (fun parts -> { parts with Past = Some weights })

    /// <summary>Adds a coefficient for each period: <c>FE(time)</c>.</summary>
    let withTimeEffects (spec: Spec) : Spec =
        spec |> change (fun parts -> { parts with HasTimeEffects = true })

    /// <summary>Estimates a scale for each unit's innovations: <c>variance = UNIT</c>.</summary>
    let withUnitVariance (spec: Spec) : Spec =
        spec |> change (fun parts -> { parts with Variance = Some(Piece.variance None) })

    /// <summary>Weights each unit by a column, such as its population: <c>variance = INVERSE(column)</c>.</summary>
    let withInverseVariance (column: string) (spec: Spec) : Spec =
        spec |> change (fun parts -> { parts with Variance = Some(Piece.variance (Some column)) })

    /// <summary>Allows for periods with large shocks: <c>variance = PERIOD</c>, times any scales of the units.</summary>
    let withPeriodVariance (spec: Spec) : Spec =
        spec |> change (fun parts -> { parts with HasPeriodScales = true })

    /// Sets the method of estimation.
    let withMethod (method: Method) (spec: Spec) : Spec =
        spec |> change (fun parts -> { parts with Method = method })

    /// <summary>Sets the season's length for a model that is not a spec, such as <c>SeasonalNoChange</c>.</summary>
    let withSeason (length: int) (spec: Spec) : Result<Spec, SpatialError> =
        attempt (fun () -> ofEstimator ((compile spec).WithSeason length))

    /// <summary>Has <c>Spec.auto</c> take every cell as it is. Other models always do.</summary>
    let keepOutliers (spec: Spec) : Result<Spec, SpatialError> =
        attempt (fun () -> ofEstimator ((compile spec).KeepingOutliers()))

    /// Sets the model's name in tables and messages.
    let named (name: string) (spec: Spec) : Spec = Spec(spec.Parts, Some name, spec.Origin)

    /// <summary>
    /// Finds the mistakes that types cannot, without compiling or fitting. Their positions are in the spec's text, or its
    /// formula.
    /// </summary>
    let check (spec: Spec) : Result<Spec, SpatialError> =
        attempt (fun () -> modelOf spec) |> Result.map (fun _ -> spec)

    /// The estimator for the C# library. A structure outside the catalogue is compiled, once in each process.
    let toEstimator (spec: Spec) : Result<SpatialDsl.Estimator, SpatialError> = attempt (fun () -> compile spec)
