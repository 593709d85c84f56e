using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Disturbances;

/// <summary>One term's F = (I − λW)⁻¹(I + δM) diag(d), with any sizes of the units on its left, for work that needs no generated algebra.</summary>
internal sealed class TermFilter
{
    private readonly Filter? sar;
    private readonly Filter? sma;
    private readonly double[]? scales, inverseScales, sizes, inverseSizes;

    public TermFilter(SpatialFilter? filter, Sample sample, double[]? scales)
    {
        (this.scales, inverseScales) = (scales, scales?.Select(scale => 1 / scale).ToArray());
        (sizes, inverseSizes) = (sample.Sizes, sample.Sizes?.Select(size => 1 / size).ToArray());
        sar = filter?.SarWeights is { } w ? sample.Sar(w, Lambda) : null;
        sma = filter?.SmaWeights is { } m ? sample.Sma(m, Delta) : null;
    }

    public Scalar Lambda { get; } = new();

    public Scalar Delta { get; } = new();

    /// <summary>I − λW, or null.</summary>
    public Filter? Autoregression => sar;

    /// <summary>Fx.</summary>
    public Block Apply(Block x) => Scaled(Solve(sar, Times(sma, Scaled(x, scales))), sizes);

    /// <summary>F'x.</summary>
    public Block ApplyTransposed(Block x) => Scaled(Times(sma?.T, Solve(sar?.T, Scaled(x, sizes))), scales);

    /// <summary>F⁻¹x.</summary>
    public Block Undo(Block x) => Scaled(Solve(sma, Times(sar, Scaled(x, inverseSizes))), inverseScales);

    /// <summary>F⁻¹(∂F/∂λ)x or F⁻¹(∂F/∂δ)x, from Wx for the parameter's weights.</summary>
    public Block RelativeSlope(Block x, bool ofLambda, Func<Block, Block> weights) =>
        Scaled(Solve(sma, weights(ofLambda ? Apply(x) : Scaled(x, scales))), inverseScales);

    /// <summary>FF'x.</summary>
    public Block Covariance(Block x) => Apply(ApplyTransposed(x));

    /// <summary>(FF')⁻¹x.</summary>
    public Block Precision(Block x) => Scaled(Times(sar?.T, Solve(sma?.T, Scaled(Undo(x), inverseScales))), inverseSizes);

    private static Block Scaled(Block x, double[]? factors) => factors is null ? x : x.ScaledRows(factors);

    private static Block Times(Filter? factor, Block x) => factor is null ? x : factor * x;

    private static Block Solve(Filter? factor, Block x) => factor?.Solve(x) ?? x;
}
