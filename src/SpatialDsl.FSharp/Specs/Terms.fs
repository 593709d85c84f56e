namespace SpatialDsl.FSharp

/// <summary>A term that moves in time, which can be the units' own or part of <c>common</c>.</summary>
[<AbstractClass>]
type TimeProcess internal (piece: Piece) =
    member internal _.Piece = piece

/// A shock: a process with a new innovation in every period. A spec has at least one.
type Remainder internal (piece: Piece) =
    inherit TimeProcess(piece)

    /// The spec with one more shock.
    static member (+)(spec: Spec, shock: Remainder) : Spec =
        spec.Change(fun parts -> { parts with Shocks = parts.Shocks @ [ shock.Piece ] })

    /// The remainder in the spec language.
    override _.ToString() = piece.Code

/// <summary>
/// A spatial filter. On its own it is a remainder. Each use has its own parameters, unless it is <c>shared</c>.
/// </summary>
[<Sealed>]
type Filter internal (piece: Piece) =
    inherit Remainder(piece)

/// The part of the disturbance that is drawn once, or is fixed. Add a remainder to it to get a spec.
type Effects internal (pieces: Piece list) =
    member internal _.Pieces = pieces

    /// <summary>The spec <c>u = effects + remainder</c>.</summary>
    static member (+)(effects: Effects, remainder: Remainder) : Spec =
        Spec(Parts.create effects.Pieces remainder.Piece, None, None)

    /// The effects in the spec language.
    override _.ToString() = (Piece.sum pieces).Code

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

/// A random slope, or random seasons. They come after the other effects, and before the shocks.
[<Sealed>]
type TimeEffect internal (piece: Piece) =
    inherit TimeProcess(piece)

    /// The effects with this one too.
    static member (+)(effects: Effects, effect: TimeEffect) : Effects = Effects(effects.Pieces @ [ effect.Piece ])

    /// The effect in the spec language.
    override _.ToString() = piece.Code

/// A path that all units share. It is added to a spec.
[<Sealed>]
type CommonPath internal (piece: Piece) =
    member internal _.Piece = piece

    /// The spec with that path too.
    static member (+)(spec: Spec, path: CommonPath) : Spec =
        spec.Change(fun parts -> { parts with Common = parts.Common @ [ path.Piece ] })

    /// The path in the spec language.
    override _.ToString() = piece.Code
