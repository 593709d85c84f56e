namespace SpatialDsl.IO.Files;

/// <summary>Keeps a reader's warnings for its result, and passes each on at once, as it may explain a later error.</summary>
internal sealed class WarningList(Action<string>? listener)
{
    private readonly List<string> warnings = [];

    public void Add(string warning)
    {
        warnings.Add(warning);
        listener?.Invoke(warning);
    }

    public string[] ToArray() => [.. warnings];
}
