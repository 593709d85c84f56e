namespace SpatialDsl.FSharp

/// <summary>How to compare. Start from <c>Comparison.defaults</c>.</summary>
type ComparisonSettings =
    {
        /// How many periods to forecast from each origin. With 0, the models are only fitted.
        Holdout: int
        /// How many times to fit and forecast. Each origin is one period before the next.
        Origins: int
        /// How many periods each fit uses, or None for all up to its origin.
        Window: int option
        /// The probability that a prediction interval should cover.
        Level: float
        /// The variance in the Diebold-Mariano tests.
        Variance: SpatialDsl.DieboldMarianoVariance
        /// The most fits to run at once, or None for one on each processor.
        Threads: int option
        /// The settings of every fit. A fixed parameter holds in the models that have it.
        Fitting: FitSettings
    }

/// One model's part in a comparison.
type ComparedModel =
    {
        /// The model's name in the tables.
        Model: string
        /// Its fit at the last origin, unless that failed.
        Fit: Fit option
        /// Its forecasts of the cells on which all the models are scored.
        Forecast: Forecast
        /// Why a fit or a forecast failed, if one did.
        Failure: string option
    }

/// Several models on the same data. It prints as tables of estimates, likelihoods and forecast errors.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type Comparison internal (source: SpatialDsl.Comparison) =
    /// The models, in the order given.
    member val Models: ComparedModel list =
        [ for each in source.Models do
              { Model = each.Estimator.Name
                Fit = Option.ofObj each.Fit |> Option.map Fit.ofModel
                Forecast = Forecast each.Forecasts
                Failure = Option.ofObj each.Failure } ]

    /// What a reader should know, about the comparison and about each model.
    member _.Warnings: string list = List.ofSeq (source.AllWarnings())

    /// The C# library's comparison, which also has Diebold-Mariano tests and other formats.
    member _.Underlying: SpatialDsl.Comparison = source

    /// The likelihoods and forecast errors, with a row for each model.
    member _.ToTable() : Table = SpatialDsl.ResultTables.ToTable source

    /// Every forecast from every origin, with a row for each.
    member _.ForecastsTable() : Table = SpatialDsl.ResultTables.ForecastsTable source

    member internal this.Display = Printing.display this

    /// The tables, which depend on neither culture, platform nor threads.
    override _.ToString() = source.Render()

/// Compares specs.
[<RequireQualifiedAccess>]
module Comparison =
    /// No holdout, one origin, and 95% intervals.
    let defaults: ComparisonSettings =
        { Holdout = 0
          Origins = 1
          Window = None
          Level = 0.95
          Variance = SpatialDsl.DieboldMarianoVariance.Unit
          Threads = None
          Fitting = Fit.defaults }

    /// <summary><c>Comparison.runWith</c> with so many periods from one origin to the next.</summary>
    let runEvery
        (step: int)
        (settings: ComparisonSettings)
        (weights: (string * Weights) list)
        (panel: Panel)
        (specs: Spec list)
        : Result<Comparison, SpatialError> =
        let options =
            SpatialDsl.ComparisonOptions(
                Holdout = settings.Holdout,
                Origins = settings.Origins,
                Step = step,
                Window = Option.toNullable settings.Window,
                Level = settings.Level,
                Variance = settings.Variance,
                Threads = Option.toNullable settings.Threads,
                Fit = Fit.options settings.Fitting
            )

        attempt (fun () ->
            Comparison(SpatialDsl.Comparison.Run(List.map Spec.compile specs, panel, Weights.bind weights, null, options)))

    /// <summary><c>Comparison.run</c> with settings, such as a backtest from several origins.</summary>
    let runWith
        (settings: ComparisonSettings)
        (weights: (string * Weights) list)
        (panel: Panel)
        (specs: Spec list)
        : Result<Comparison, SpatialError> =
        runEvery 1 settings weights panel specs

    /// Fits each spec without the last periods, and scores its forecasts of them. One fit that fails does not stop the others.
    let run
        (holdout: int)
        (weights: (string * Weights) list)
        (panel: Panel)
        (specs: Spec list)
        : Result<Comparison, SpatialError> =
        runWith { defaults with Holdout = holdout } weights panel specs

    /// The models that were scored, from the lowest root mean square error up.
    let ranked (comparison: Comparison) : (ComparedModel * Accuracy) list =
        comparison.Models
        |> List.choose (fun model -> model.Forecast.Accuracy |> Option.map (fun accuracy -> model, accuracy))
        |> List.sortBy (fun (_, accuracy) -> accuracy.Rmse)
