namespace SpatialDsl.FSharp

/// Predictions, with their accuracy where the actual values are known. It prints as its first rows and its errors.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type Forecast internal (source: SpatialDsl.Predictions) =
    let predictions = lazy [ for each in source -> Values.prediction each ]

    /// In order of period and then unit.
    member _.Predictions: Prediction list = predictions.Value

    /// The probability that an interval is meant to cover.
    member _.Level: float = source.Level

    /// Over all predictions that have an actual value, or None if none has.
    member _.Accuracy: Accuracy option = Option.ofObj source.Accuracy |> Option.map Values.accuracy

    /// The same for each horizon.
    member _.AccuracyByHorizon: Accuracy list = [ for each in source.AccuracyByHorizon -> Values.accuracy each ]

    /// Winkler's score of the intervals that have an actual value: their mean width, plus a penalty for each miss.
    member _.IntervalScore: float option =
        Option.ofObj source.Accuracy |> Option.bind (fun accuracy -> Option.ofNullable accuracy.IntervalScore)

    /// Whether a transformation was undone, so that each prediction is a median. Otherwise it is a mean.
    member _.AreMedians: bool = source.AreMedians

    /// The sums over units that were asked for.
    member _.Totals: Total list = [ for each in source.Totals -> Values.total each ]

    /// The mean absolute error over each unit's usual change. None outside a comparison.
    member _.Mase: float option = Option.ofObj source.Accuracy |> Option.bind (fun accuracy -> Option.ofNullable accuracy.Mase)

    /// The same for the pinball loss of the deciles.
    member _.ScaledQuantileLoss: float option =
        Option.ofObj source.Accuracy |> Option.bind (fun accuracy -> Option.ofNullable accuracy.ScaledQuantileLoss)

    /// The quantiles that were asked for, for each of the predictions.
    member _.Quantiles: float list list = [ for each in source -> List.ofSeq each.Quantiles ]

    /// The C# library's predictions, which also have the sums over spans, and each total's column and quantiles.
    member _.Underlying: SpatialDsl.Predictions = source

    /// Which rows could not be predicted, and why.
    member _.Warnings: string list = List.ofSeq source.Warnings

    /// The predictions, with a row for each.
    member _.ToTable() : Table = SpatialDsl.ResultTables.ToTable source

    /// The totals, with a row for each.
    member _.TotalsTable() : Table = SpatialDsl.ResultTables.TotalsTable source

    /// The sums over spans of time, with a row for each.
    member _.SpansTable() : Table = SpatialDsl.ResultTables.SpansTable source

    member internal this.Display = Printing.display this

    /// The first predictions, and the errors by horizon.
    override _.ToString() = source.ToString()
