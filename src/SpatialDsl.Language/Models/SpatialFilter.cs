namespace SpatialDsl.Language.Models;

/// <summary>F = (I − λW)⁻¹(I + δM). Equal filters are one filter, and share their parameters.</summary>
/// <param name="SarWeights">The name of W, or null for a pure moving average.</param>
/// <param name="SmaWeights">The name of M, or null for a pure autoregression.</param>
/// <param name="Suffix">Empty for a model's only filter; otherwise its number, from 1.</param>
internal sealed record SpatialFilter(string? SarWeights, string? SmaWeights, string Suffix)
{
    internal string LambdaName => "lambda" + Suffix;

    internal string DeltaName => "delta" + Suffix;
}
