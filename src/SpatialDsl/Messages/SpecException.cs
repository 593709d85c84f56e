using SpatialDsl.Language;

namespace SpatialDsl;

/// <summary>A mistake in a spec or a formula. The message holds the same numbered diagnostics that the compiler gives.</summary>
public sealed class SpecException : InputException
{
    private SpecException(IReadOnlyList<SpecError> diagnostics)
        : base(string.Join("\n", diagnostics)) => Diagnostics = diagnostics;

    /// <summary>Each mistake, with its number and its place.</summary>
    public IReadOnlyList<SpecError> Diagnostics { get; }

    /// <summary>The value that was read, or else an exception with every diagnostic.</summary>
    internal static T Unwrap<T>(Reading<T> reading, string source, string text)
        where T : class =>
        reading.Value
        ?? throw new SpecException([.. reading.Diagnostics.Select(each => new SpecError(each, each.Render(source, text)))]);
}
