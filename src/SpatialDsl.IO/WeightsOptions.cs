using System.Text;

namespace SpatialDsl.IO;

/// <summary>How to read weights.</summary>
public sealed record WeightsOptions
{
    /// <summary>How to scale them. The default makes each row sum to 1.</summary>
    public WeightsStyle Style { get; init; } = WeightsStyle.Row;

    /// <summary>The encoding of text without a byte-order mark. The default is UTF-8 if it is valid, or else Windows-1252.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Told of what the reader had to assume.</summary>
    internal Action<string>? Warn { get; init; }
}
