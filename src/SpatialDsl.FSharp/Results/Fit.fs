namespace SpatialDsl.FSharp

open System.Collections.Generic
open System.Threading
open SpatialDsl.IO
open SpatialDsl.Scripting

/// <summary>How to fit. Start from <c>Fit.defaults</c>.</summary>
type FitSettings =
    {
        /// <summary>Parameters to hold at given values, by name, such as <c>lambda</c>.</summary>
        Fixed: Map<string, float>
        /// How to treat cells of the sample that have no response.
        Missing: SpatialDsl.MissingResponses
        /// <summary>Stops the fit with an <c>OperationCanceledException</c>.</summary>
        Cancellation: CancellationToken
    }

/// A fitted model. It never changes, is safe to share between threads, and prints as a table of estimates.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type Fit internal (model: SpatialDsl.FittedModel) =
    /// β, by term.
    member _.Coefficients: Estimate list = [ for each in model.Coefficients -> Values.estimate each ]

    /// The variances, and the spatial and serial parameters.
    member _.Parameters: Estimate list = [ for each in model.ParameterEstimates -> Values.estimate each ]

    /// The maximum, or None for a method other than maximum likelihood.
    member _.LogLikelihood: float option = Option.ofNullable model.LogLikelihood

    /// Akaike's criterion, where there is a likelihood.
    member _.Aic: float option = Option.ofNullable model.Aic

    /// Schwarz's criterion, where there is a likelihood.
    member _.Bic: float option = Option.ofNullable model.Bic

    /// The share of the response that is explained, with the name of its kind. None for a model that is not a spec.
    member _.RSquared: (float * string) option =
        Option.ofNullable model.RSquared |> Option.map (fun share -> share, string model.RSquaredKind)

    /// Whether the search ended at a confirmed optimum.
    member _.Converged: bool = model.Converged

    /// The names of the parameters whose estimates lie on a bound.
    member _.OnBoundary: string list = List.ofSeq model.OnBoundary

    /// What a reader of the estimates should know.
    member _.Warnings: string list = List.ofSeq model.Warnings

    /// The C# library's fit, which also has the other predictors and each period's estimates.
    member _.Underlying: SpatialDsl.FittedModel = model

    /// The coefficients and the parameters, with a row for each.
    member _.EstimatesTable() : Table = SpatialDsl.ResultTables.EstimatesTable model

    member internal this.Display = Printing.display this

    /// The model, its estimates and its warnings.
    override _.ToString() = Printing.fit model

/// One of the fits in an average.
[<RequireQualifiedAccess; NoComparison>]
type Member =
    {
        /// Its spec on one line.
        Spec: string
        /// Its share of the average.
        Weight: float
        /// How many of the last periods its parameters were estimated on.
        Periods: int
        /// The spec on the whole sample, at those parameters.
        Fit: Fit
    }

/// Fits specs, and predicts from fits.
[<RequireQualifiedAccess>]
module Fit =
    /// Nothing fixed, and the exact likelihood of the observed cells.
    let defaults: FitSettings =
        { Fixed = Map.empty
          Missing = SpatialDsl.MissingResponses.Exact
          Cancellation = CancellationToken.None }

    let private optionsWith errors (settings: FitSettings) =
        SpatialDsl.FitOptions(
            Fixed = settings.Fixed,
            Missing = settings.Missing,
            StandardErrors = errors,
            CancellationToken = settings.Cancellation
        )

    let internal options (settings: FitSettings) = optionsWith SpatialDsl.StandardErrors.Model settings

    /// <summary><c>Fit.run</c> with settings.</summary>
    let runWith
        (settings: FitSettings)
        (weights: (string * Weights) list)
        (panel: Panel)
        (spec: Spec)
        : Result<Fit, SpatialError> =
        attempt (fun () -> Fit((Spec.compile spec).Fit(panel, Weights.bind weights, null, options settings)))

    /// <summary><c>Fit.runWith</c> with robust standard errors, such as <c>SpatialDsl.StandardErrors.Unit</c>.</summary>
    let runRobust
        (errors: SpatialDsl.StandardErrors)
        (settings: FitSettings)
        (weights: (string * Weights) list)
        (panel: Panel)
        (spec: Spec)
        : Result<Fit, SpatialError> =
        attempt (fun () -> Fit((Spec.compile spec).Fit(panel, Weights.bind weights, null, optionsWith errors settings)))

    /// <summary>Fits a spec that has a formula. The weights are bound to the spec's names, as in <c>[ ("W", w) ]</c>.</summary>
    let run (weights: (string * Weights) list) (panel: Panel) (spec: Spec) : Result<Fit, SpatialError> =
        runWith defaults weights panel spec

    /// Wraps a fit from the C# library, such as that of a generated class.
    let ofModel (model: SpatialDsl.FittedModel) : Fit = Fit model

    /// <summary>The coefficient of a term, such as <c>log(price)</c>.</summary>
    let tryCoefficient (term: string) (fit: Fit) : Estimate option =
        fit.Coefficients |> List.tryFind (fun estimate -> estimate.Name = term)

    /// <summary>The parameter of a name, such as <c>rho</c>.</summary>
    let tryParameter (name: string) (fit: Fit) : Estimate option =
        fit.Parameters |> List.tryFind (fun estimate -> estimate.Name = name)

    /// The covariance of two estimates, by their names. None if either is unknown or has no standard error.
    let tryCovariance (first: string) (second: string) (fit: Fit) : float option =
        try
            Option.ofNullable fit.Underlying.Covariance[first, second]
        with :? KeyNotFoundException ->
            None

    /// <summary>A function of the estimates, such as <c>x + x:z</c>, with its standard error.</summary>
    let combine (expression: string) (fit: Fit) : Result<Estimate, SpatialError> =
        attempt (fun () -> Values.estimate (fit.Underlying.Combine expression))

    /// <summary>Tests restrictions jointly, such as <c>x = z, gamma = 0</c>.</summary>
    let waldTest (restrictions: string) (fit: Fit) : Result<SpatialDsl.TestResult, SpatialError> =
        attempt (fun () -> fit.Underlying.WaldTest restrictions)

    /// The fitted value and residual of each observed cell, in order of period and then unit.
    let fittedValues (fit: Fit) : Result<FittedValue list, SpatialError> =
        attempt (fun () -> [ for each in fit.Underlying.FittedValues() -> Values.fittedValue each ])

    /// Each unit's predicted effect, by id: fixed, or the sum of its random effects. Empty for a model without any.
    let effects (fit: Fit) : Result<Map<string, float>, SpatialError> =
        attempt (fun () -> Map.ofList [ for each in fit.Underlying.Effects() -> each.Key, each.Value ])

    /// <summary>Each unit's scale, by id. Empty for a model without a <c>variance</c> statement.</summary>
    let scales (fit: Fit) : Map<string, float> =
        Map.ofList [ for each in fit.Underlying.Scales() -> each.Key, each.Value ]

    /// <summary>The shocks whose scale is not 1, in time order. Empty for a model without <c>variance = PERIOD</c>.</summary>
    let shocks (fit: Fit) : Shock list =
        [ for each in fit.Underlying.Shocks() -> Values.shock each ]

    /// <summary>The fits that <c>Spec.auto</c> averages. Empty for any other model.</summary>
    let members (fit: Fit) : Member list =
        [ for each in fit.Underlying.Members ->
              { Member.Spec = each.Spec
                Member.Weight = each.Weight
                Member.Periods = each.Periods
                Member.Fit = Fit each.Fit } ]

    /// <summary>The cells, periods and units that <c>Spec.auto</c> did not take as they are.</summary>
    let unusual (fit: Fit) : Unusual list =
        [ for each in fit.Underlying.Unusual ->
              { Unusual.Unit = Option.ofObj each.Unit
                Unusual.Time = Option.ofObj each.Time
                Unusual.Treatment = each.Treatment } ]

    /// The predicted path of each term of the disturbance, over the sample and so many periods after it.
    let components (horizon: int) (fit: Fit) : Result<Component list, SpatialError> =
        attempt (fun () -> [ for each in fit.Underlying.Components horizon -> Values.ofComponent each ])

    /// <summary>Each regressor's impacts. They are those of the same period. Empty for a model without any lag.</summary>
    let impacts (fit: Fit) : Result<Impact list, SpatialError> =
        attempt (fun () -> [ for each in fit.Underlying.Impacts() -> Values.impact each ])

    /// Where the impacts of a lasting rise end up. Empty for a model without time lags, and for one that is not stable.
    let longRunImpacts (fit: Fit) : Result<Impact list, SpatialError> =
        attempt (fun () -> [ for each in fit.Underlying.LongRunImpacts() -> Values.impact each ])

    /// The impacts of a lasting rise, in the period when it starts and in each of so many after.
    let impactPath (periods: int) (fit: Fit) : Result<Impact list list, SpatialError> =
        attempt (fun () -> [ for step in fit.Underlying.ImpactPath periods -> [ for each in step -> Values.impact each ] ])

    /// <summary><c>Fit.forecast</c> with intervals at another level, such as 0.8.</summary>
    let forecastAt (level: float) (future: Panel) (fit: Fit) : Result<Forecast, SpatialError> =
        attempt (fun () -> Forecast(fit.Underlying.Forecast(future, level)))

    /// The best linear unbiased forecast of each row of a later panel, with 95% intervals.
    let forecast (future: Panel) (fit: Fit) : Result<Forecast, SpatialError> = forecastAt 0.95 future fit

    /// The forecast of every unit in so many periods after the sample, with 95% intervals.
    let forecastAhead (horizon: int) (fit: Fit) : Result<Forecast, SpatialError> =
        attempt (fun () -> Forecast(fit.Underlying.ForecastAhead horizon))

    /// <summary>Predicts with any options, such as <c>SpatialDsl.PredictOptions(Horizon = 3, Total = true)</c>.</summary>
    let predictWith (options: SpatialDsl.PredictOptions) (fit: Fit) : Result<Forecast, SpatialError> =
        attempt (fun () -> Forecast(fit.Underlying.Predict options))

    /// The same model on new or revised rows as well, without a search.
    let update (rows: Panel) (fit: Fit) : Result<Fit, SpatialError> =
        attempt (fun () -> Fit(fit.Underlying.Update rows))

    /// So many joint draws of the later periods, each with a value for every prediction of the forecast that comes with them.
    let drawPaths
        (count: int)
        (options: SpatialDsl.PredictOptions)
        (fit: Fit)
        : Result<Forecast * float array list, SpatialError> =
        attempt (fun () ->
            let draws = fit.Underlying.DrawPaths(count, options)
            Forecast draws.Cells, [ for draw in draws -> Array.ofSeq draw ])

    /// <summary><c>Fit.predictMissing</c> with intervals at another level.</summary>
    let predictMissingAt (level: float) (fit: Fit) : Result<Forecast, SpatialError> =
        attempt (fun () -> Forecast(fit.Underlying.PredictMissing level))

    /// Predicts each row of the fitted panel whose response is missing, with 95% intervals.
    let predictMissing (fit: Fit) : Result<Forecast, SpatialError> = predictMissingAt 0.95 fit

    /// Writes the fit as JSON, whole or not at all. The file holds the sample's data too.
    let save (path: string) (fit: Fit) : Result<unit, SpatialError> =
        attempt (fun () -> FitFile.Write(fit.Underlying, path))

    /// Reads a saved fit, and compiles its spec if the structure is not in the catalogue.
    let load (path: string) : Result<Fit, SpatialError> =
        attempt (fun () -> Fit(FitFile.Read(path, fun spec -> SpecCompiler.Compile spec)))
