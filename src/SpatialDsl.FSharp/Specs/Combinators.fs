namespace SpatialDsl.FSharp

/// The part of the disturbance that changes over time. A spec has exactly one.
type Remainder internal (piece: Piece) =
    member internal _.Piece = piece

    /// The remainder in the spec language.
    override _.ToString() = piece.Code

/// <summary>
/// A spatial filter. On its own it is a remainder. Each use has its own parameters, unless it is <c>shared</c>.
/// </summary>
[<Sealed>]
type Filter internal (piece: Piece) =
    inherit Remainder(piece)

/// The part of the disturbance that stays the same over time. Add a remainder to it to get a spec.
type Effects internal (pieces: Piece list) =
    member internal _.Pieces = pieces

    /// <summary>The spec <c>u = effects + remainder</c>.</summary>
    static member (+)(effects: Effects, remainder: Remainder) : Spec =
        Spec(Parts.create effects.Pieces remainder.Piece, None, None)

    /// The effects in the spec language.
    override _.ToString() =
        pieces |> List.map _.Code |> String.concat " + "

/// A random effect for each unit.
[<Sealed>]
type UnitEffect internal (piece: Piece) =
    inherit Effects([ piece ])

/// Random effects for groups of units. They come before the unit effect, if there is one.
[<Sealed>]
type GroupEffects internal (pieces: Piece list) =
    inherit Effects(pieces)

    /// The effects of both groupings.
    static member (+)(first: GroupEffects, second: GroupEffects) : GroupEffects = GroupEffects(first.Pieces @ second.Pieces)

    /// The groups' effects and the units'.
    static member (+)(groups: GroupEffects, units: UnitEffect) : Effects = Effects(groups.Pieces @ units.Pieces)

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
