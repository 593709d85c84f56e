using SpatialDsl.Language;

namespace SpatialDsl;

/// <summary>A mistake in a spec or a formula. The message holds the same numbered diagnostics that the compiler gives.</summary>
public sealed class SpecException : InputException
{
    private SpecException(string message)
        : base(message)
    {
    }

    /// <summary>The value that was read, or else an exception with every diagnostic.</summary>
    internal static T Unwrap<T>(Reading<T> reading, string source, string text)
        where T : class =>
        reading.Value ?? throw new SpecException(string.Join("\n", reading.Diagnostics.Select(diagnostic => diagnostic.Render(source, text))));
}
