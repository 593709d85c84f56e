namespace SpatialDsl.FSharp

/// A mistake in a spec or a formula, as the compiler and the tool report it.
type Diagnostic =
    {
        /// <summary>Such as <c>SPD004</c>.</summary>
        Id: string
        /// The line of the text, from 1.
        Line: int
        /// The column, from 1.
        Column: int
        /// What is wrong, and what to write instead.
        Message: string
        /// All of these, above an excerpt with carets under the mistake.
        Report: string
    }

/// Why a step failed. It prints as a message that names the cause and the mend.
[<StructuredFormatDisplay("{Message}")>]
type SpatialError =
    /// A spec or a formula has mistakes.
    | InvalidSpec of diagnostics: Diagnostic list
    /// The data, weights, settings or a file cannot be used.
    | InvalidInput of reason: string
    /// The input was valid, but the model could not be estimated from it.
    | FitFailed of reason: string

    /// The error in words.
    member this.Message =
        match this with
        | InvalidSpec diagnostics -> diagnostics |> List.map _.Report |> String.concat "\n"
        | InvalidInput reason
        | FitFailed reason -> reason

    /// <summary>The same as <c>Message</c>.</summary>
    override this.ToString() = this.Message
