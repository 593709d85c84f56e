namespace SpatialDsl.FSharp

/// An estimated quantity.
type Estimate =
    {
        /// The term as written in the formula, or the parameter's name.
        Name: string
        /// The estimate.
        Value: float
        /// None for a value that is fixed, on a bound or unidentified, and where the method gives none.
        StdError: float option
        /// The two-sided normal p-value for a true value of zero.
        PValue: float option
    }

/// The prediction of one cell, on the scale of the formula's left side unless the original one was asked for.
type Prediction =
    {
        /// The unit's id.
        Unit: string
        /// The period, or None in a cross-section.
        Time: string option
        /// The number of periods after the sample's last, or 0 within the sample.
        Horizon: int
        /// The prediction.
        Value: float
        /// Its root mean square error, or None for a median and for a predictor other than the best.
        StdError: float option
        /// The lower and upper ends of the prediction interval.
        Interval: (float * float) option
        /// The response in the data, where there is one.
        Actual: float option
    }

/// How near some predictions came to the actual values.
type Accuracy =
    {
        /// The predictions' horizon, if they share one.
        Horizon: int option
        /// The number of predictions with an actual value.
        Count: int
        /// The root mean square error.
        Rmse: float
        /// The mean absolute error.
        Mae: float
        /// The mean of prediction less actual value.
        Bias: float
        /// The share of actual values inside their intervals, if there are intervals.
        Coverage: float option
    }

// The rest need their names written out, so that they never change what a field such as Name or Value infers.

/// An observed cell, split into what the model explains and the remainder.
[<RequireQualifiedAccess>]
type FittedValue =
    {
        /// The unit's id.
        Unit: string
        /// The period, or None in a cross-section.
        Time: string option
        /// The response.
        Actual: float
        /// Xβ, plus the predicted effects, slopes, seasons and common path, plus γWy in a lag model.
        Value: float
        /// The predicted sum of the unit's shocks. It still holds the model's spatial and serial correlation.
        Residual: float
    }

/// What a rise of 1 in a regressor does to the response, on average over the units.
[<RequireQualifiedAccess>]
type Impact =
    {
        /// The regressor.
        Name: string
        /// Of a rise in a unit on that unit, with the feedback through its neighbours.
        Direct: Estimate
        /// Of a rise in all the other units.
        Indirect: Estimate
        /// Of a rise everywhere.
        Total: Estimate
    }

/// The best prediction of one term of the disturbance.
[<RequireQualifiedAccess>]
type Component =
    {
        /// <summary>The term without its filter, such as <c>RW</c> or <c>COMMON(SLOPE)</c>.</summary>
        Name: string
        /// Whether all units have the same path.
        IsCommon: bool
        /// The paths' periods: the sample's, and then the later ones.
        Periods: string list
        /// Each unit's path, by id.
        Paths: Map<string, float list>
    }

/// The forecast of a sum over units in one period.
[<RequireQualifiedAccess>]
type Total =
    {
        /// The group, or None for all the units.
        Group: string option
        /// The period.
        Time: string
        /// The number of periods after the sample's last.
        Horizon: int
        /// How many units it adds up.
        UnitCount: int
        /// The sum of the units' forecasts or, where those are medians, the median of the sum.
        Value: float
        /// Its root mean square error, or None for a median.
        StdError: float option
        /// The lower and upper ends of the prediction interval.
        Interval: float * float
        /// The sum of those units' responses, where the data has them all.
        Actual: float option
    }

/// What became of a large shock.
[<RequireQualifiedAccess>]
type ShockOutcome =
    /// The series came back, at once or by a later step.
    | Passed
    /// The series stayed shifted.
    | Lasted
    /// It reaches the sample's last period, so the data cannot tell.
    | TooRecent

/// A period in which one term has more than its usual variance.
[<RequireQualifiedAccess>]
type Shock =
    {
        /// The period.
        Time: string
        /// The term, named as its component is.
        Term: string
        /// How many times its usual variance the term has.
        Scale: float
        /// That of all the shocks around it together.
        Outcome: ShockOutcome
    }

/// <summary>A cell, a period or a unit that <c>Spec.auto</c> did not take as it takes the rest.</summary>
[<RequireQualifiedAccess>]
type Unusual =
    {
        /// The unit's id, or None for a whole period.
        Unit: string option
        /// The period, or None for a whole unit. For a unit that ended, it is its last.
        Time: string option
        /// What was done.
        Treatment: SpatialDsl.Treatment
    }

/// The library's values, with options in place of nulls.
module internal Values =
    let estimate (source: SpatialDsl.Estimate) : Estimate =
        { Name = source.Name
          Value = source.Value
          StdError = Option.ofNullable source.StdError
          PValue = Option.ofNullable source.PValue }

    let prediction (source: SpatialDsl.Prediction) : Prediction =
        { Unit = source.Unit
          Time = Option.ofObj source.Time
          Horizon = source.Horizon
          Value = source.Value
          StdError = Option.ofNullable source.StdError
          Interval = if source.Lower.HasValue then Some(source.Lower.Value, source.Upper.Value) else None
          Actual = Option.ofNullable source.Actual }

    let total (source: SpatialDsl.Total) : Total =
        { Group = Option.ofObj source.Group
          Time = source.Time
          Horizon = source.Horizon
          UnitCount = source.UnitCount
          Value = source.Value
          StdError = Option.ofNullable source.StdError
          Interval = source.Lower, source.Upper
          Actual = Option.ofNullable source.Actual }

    let accuracy (source: SpatialDsl.Accuracy) : Accuracy =
        { Horizon = Option.ofNullable source.Horizon
          Count = source.Count
          Rmse = source.Rmse
          Mae = source.Mae
          Bias = source.Bias
          Coverage = Option.ofNullable source.Coverage }

    let fittedValue (source: SpatialDsl.FittedValue) : FittedValue =
        { Unit = source.Unit
          Time = Option.ofObj source.Time
          Actual = source.Actual
          Value = source.Value
          Residual = source.Residual }

    let impact (source: SpatialDsl.Impact) : Impact =
        { Name = source.Name
          Direct = estimate source.Direct
          Indirect = estimate source.Indirect
          Total = estimate source.Total }

    let shock (source: SpatialDsl.Shock) : Shock =
        { Time = source.Time
          Term = source.Term
          Scale = source.Scale
          Outcome =
            match source.Outcome with
            | SpatialDsl.ShockOutcome.Passed -> ShockOutcome.Passed
            | SpatialDsl.ShockOutcome.Lasted -> ShockOutcome.Lasted
            | _ -> ShockOutcome.TooRecent }

    let ofComponent (source: SpatialDsl.Component) : Component =
        { Name = source.Name
          IsCommon = source.IsCommon
          Periods = List.ofSeq source.Periods
          Paths = Map.ofList [ for each in source.Paths -> each.Key, List.ofSeq each.Value ] }
