namespace SpatialDsl.FSharp

/// <summary>The words of the spec language, as typed values: <c>reBy "region" + re + ar1With (sar "W")</c>.</summary>
[<AutoOpen>]
module Combinators =
    /// <summary><c>SAR(W)</c>, the filter (I − λW)⁻¹, on the weights of that name.</summary>
    let sar (weights: string) : Filter = Filter(Piece.filter "SAR" [ weights ])

    /// <summary><c>SMA(M)</c>, the filter I + δM.</summary>
    let sma (weights: string) : Filter = Filter(Piece.filter "SMA" [ weights ])

    /// <summary><c>SARMA(W, M)</c>, the filter (I − λW)⁻¹(I + δM).</summary>
    let sarma (sarWeights: string) (smaWeights: string) : Filter =
        Filter(Piece.filter "SARMA" [ sarWeights; smaWeights ])

    /// <summary><c>A = SAR(W)</c>: names a filter, so that all its uses have the same parameters.</summary>
    let shared (name: string) (filter: Filter) : Filter = Filter(Piece.define name filter.Piece)

    /// No effects.
    let pooled: Effects = Effects []

    /// <summary><c>FE</c>, a fixed effect for each unit.</summary>
    let fe: Effects = Effects [ Piece.word "FE" ]

    /// <summary><c>RE</c>, a random effect for each unit.</summary>
    let re: UnitEffect = UnitEffect(Piece.randomEffect None None)

    /// <summary><c>RE(filter)</c>.</summary>
    let reWith (filter: Filter) : UnitEffect =
        UnitEffect(Piece.randomEffect (Some filter.Piece) None)

    /// <summary><c>RE(by: column)</c>, a random effect for each value of a column.</summary>
    let reBy (column: string) : GroupEffects =
        GroupEffects [ Piece.randomEffect None (Some column) ]

    /// <summary><c>RE(filter, by: column)</c>.</summary>
    let reByWith (column: string) (filter: Filter) : GroupEffects =
        GroupEffects [ Piece.randomEffect (Some filter.Piece) (Some column) ]

    /// <summary><c>IID</c>, a remainder without correlation.</summary>
    let iid: Remainder = Remainder(Piece.word "IID")

    /// <summary><c>AR1</c>, a serially correlated remainder.</summary>
    let ar1: Remainder = Remainder(Piece.word "AR1")

    /// <summary><c>AR1(filter)</c>, a serially and spatially correlated remainder.</summary>
    let ar1With (filter: Filter) : Remainder = Remainder(Piece.call "AR1" [ filter.Piece ])

    /// <summary><c>SLOPE</c>, a random linear trend.</summary>
    let slope: TimeEffect = TimeEffect(Piece.inTime "SLOPE" [] None)

    /// <summary><c>SLOPE(filter)</c>.</summary>
    let slopeWith (filter: Filter) : TimeEffect =
        TimeEffect(Piece.inTime "SLOPE" [] (Some filter.Piece))

    /// <summary><c>SEASON(m)</c>, m random effects that repeat.</summary>
    let season (m: int) : TimeEffect = TimeEffect(Piece.inTime "SEASON" [ m ] None)

    /// <summary><c>SEASON(m, filter)</c>.</summary>
    let seasonWith (m: int) (filter: Filter) : TimeEffect =
        TimeEffect(Piece.inTime "SEASON" [ m ] (Some filter.Piece))

    /// <summary><c>CYCLE(p, k)</c>, a smooth season: k harmonics of a cycle of p periods.</summary>
    let cycle (p: float) (k: int) : TimeEffect = TimeEffect(Piece.inTime "CYCLE" [ p; k ] None)

    /// <summary><c>CYCLE(p, k, filter)</c>.</summary>
    let cycleWith (p: float) (k: int) (filter: Filter) : TimeEffect =
        TimeEffect(Piece.inTime "CYCLE" [ p; k ] (Some filter.Piece))

    /// <summary><c>RW</c>, a random walk.</summary>
    let rw: Remainder = Remainder(Piece.inTime "RW" [] None)

    /// <summary><c>RW(filter)</c>.</summary>
    let rwWith (filter: Filter) : Remainder =
        Remainder(Piece.inTime "RW" [] (Some filter.Piece))

    /// <summary><c>AR(p)</c>, a stationary autoregression of order p.</summary>
    let ar (p: int) : Remainder = Remainder(Piece.inTime "AR" [ p ] None)

    /// <summary><c>AR(p, filter)</c>.</summary>
    let arWith (p: int) (filter: Filter) : Remainder =
        Remainder(Piece.inTime "AR" [ p ] (Some filter.Piece))

    /// <summary><c>MA(q)</c>, a moving average in time of order q.</summary>
    let ma (q: int) : Remainder = Remainder(Piece.inTime "MA" [ q ] None)

    /// <summary><c>MA(q, filter)</c>.</summary>
    let maWith (q: int) (filter: Filter) : Remainder =
        Remainder(Piece.inTime "MA" [ q ] (Some filter.Piece))

    /// <summary><c>ARIMA(p, d, q)</c>, a stationary ARMA(p, q), or with d = 1 its running sum.</summary>
    let arima (p: int) (d: int) (q: int) : Remainder = Remainder(Piece.inTime "ARIMA" [ p; d; q ] None)

    /// <summary><c>ARIMA(p, d, q, filter)</c>.</summary>
    let arimaWith (p: int) (d: int) (q: int) (filter: Filter) : Remainder =
        Remainder(Piece.inTime "ARIMA" [ p; d; q ] (Some filter.Piece))

    /// <summary><c>COMMON(a + b)</c>, one path for all units: <c>common [ slope; rw; iid ]</c>. Its terms take no filter.</summary>
    let common (processes: TimeProcess list) : CommonPath =
        CommonPath(Piece.common (List.map (fun (each: TimeProcess) -> each.Piece) processes))
