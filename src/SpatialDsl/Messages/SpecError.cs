using SpatialDsl.Language.Diagnostics;

namespace SpatialDsl;

/// <summary>One mistake in a spec or a formula, and its place in the text.</summary>
public sealed record SpecError
{
    internal SpecError(SpecDiagnostic diagnostic, string report) =>
        (Id, Message, Line, Column, Length, Report) = (
            diagnostic.Kind.Id,
            diagnostic.Message,
            diagnostic.Line,
            diagnostic.Column,
            diagnostic.Length,
            report
        );

    /// <summary>The number that the compiler gives it, such as <c>SPD004</c>.</summary>
    public string Id { get; }

    /// <summary>What is wrong, and what to write instead.</summary>
    public string Message { get; }

    /// <summary>The line of the text, from 1.</summary>
    public int Line { get; }

    /// <summary>The column, from 1.</summary>
    public int Column { get; }

    /// <summary>How many characters are at fault. It is 0 where something is missing.</summary>
    public int Length { get; }

    /// <summary>All of these, above an excerpt with carets under the mistake.</summary>
    public string Report { get; }

    /// <summary>The same as <see cref="Report"/>.</summary>
    public override string ToString() => Report;
}
