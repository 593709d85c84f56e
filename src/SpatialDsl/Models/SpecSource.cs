namespace SpatialDsl;

/// <summary>The text of a spec that is not yet compiled, and where it came from.</summary>
/// <param name="text">Such as <c>u = RE + AR1(SMA(W))</c>.</param>
public sealed class SpecSource(string text)
{
    /// <summary>The spec.</summary>
    public string Text => text;

    /// <summary>The model's name in tables and messages, or null to call it by its spec.</summary>
    public string? Name { get; init; }

    /// <summary>The file that it was read from, if any.</summary>
    public string? Path { get; init; }

    /// <summary>What diagnostics call the text. The default is its path, or else <c>spec</c>.</summary>
    public string Origin
    {
        get => field ?? Path ?? "spec";
        init;
    }
}
