namespace SpatialDsl.FSharp

open System

/// <summary>The builder of <c>spatial { ... }</c>.</summary>
[<Sealed>]
type SpatialBuilder internal () =
    /// <summary>Enables <c>let!</c> and <c>do!</c>.</summary>
    member _.Bind(result: Result<'T, SpatialError>, next: 'T -> Result<'U, SpatialError>) = Result.bind next result

    /// <summary>Enables <c>return</c>.</summary>
    member _.Return(value: 'T) : Result<'T, SpatialError> = Ok value

    /// <summary>Enables <c>return!</c>.</summary>
    member _.ReturnFrom(result: Result<'T, SpatialError>) = result

    /// <summary>Enables a block without a <c>return</c>.</summary>
    member _.Zero() : Result<unit, SpatialError> = Ok()

    /// Holds a step back until those before it have succeeded.
    member _.Delay(step: unit -> Result<'T, SpatialError>) = step

    /// Runs the block at once.
    member _.Run(step: unit -> Result<'T, SpatialError>) = step ()

    /// <summary>Enables steps after an <c>if</c> or a <c>for</c>.</summary>
    member _.Combine(first: Result<unit, SpatialError>, next: unit -> Result<'T, SpatialError>) = Result.bind next first

    /// <summary>Enables <c>use</c>.</summary>
    member _.Using(resource: 'R, body: 'R -> Result<'T, SpatialError>) = using resource body

    /// <summary>Enables <c>for</c>, which stops at the first error.</summary>
    member _.For(items: seq<'T>, body: 'T -> Result<unit, SpatialError>) =
        items |> Seq.map body |> Seq.tryFind Result.isError |> Option.defaultValue (Ok())

/// Chains steps that can fail, and converts between errors and exceptions.
[<AutoOpen>]
module Workflow =
    /// Runs steps in order, and stops at the first error.
    let spatial = SpatialBuilder()

    /// Calls any part of the C# library, and returns its failures as errors. Cancellation is still an exception.
    let attempt (call: unit -> 'T) : Result<'T, SpatialError> =
        try
            Ok(call ())
        with
        | :? SpatialDsl.SpecException as error ->
            [ for mistake in error.Diagnostics do
                  { Id = mistake.Id
                    Line = mistake.Line
                    Column = mistake.Column
                    Message = mistake.Message
                    Report = mistake.Report } ]
            |> InvalidSpec
            |> Error
        | :? SpatialDsl.InputException as error -> Error(InvalidInput error.Message)
        | :? SpatialDsl.FitException as error -> Error(FitFailed error.Message)

    /// The value, or else an exception with the error's message. It suits scripts.
    let orFail (result: Result<'T, SpatialError>) : 'T =
        result |> Result.defaultWith (fun error -> failwith error.Message)
