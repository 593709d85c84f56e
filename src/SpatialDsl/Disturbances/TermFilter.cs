using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Disturbances;

/// <summary>One term's F = (I − λW)⁻¹(I + δM), for work that needs no generated algebra.</summary>
internal sealed class TermFilter
{
    private readonly Filter? sar;
    private readonly Filter? sma;

    public TermFilter(SpatialFilter? filter, Sample sample)
    {
        sar = filter?.SarWeights is { } w ? sample.Sar(w, Lambda) : null;
        sma = filter?.SmaWeights is { } m ? sample.Sma(m, Delta) : null;
    }

    public Scalar Lambda { get; } = new();

    public Scalar Delta { get; } = new();

    /// <summary>Fx.</summary>
    public Block Apply(Block x) => Solve(sar, Times(sma, x));

    /// <summary>F'x.</summary>
    public Block ApplyTransposed(Block x) => Times(sma?.T, Solve(sar?.T, x));

    /// <summary>F⁻¹x.</summary>
    public Block Undo(Block x) => Solve(sma, Times(sar, x));

    /// <summary>FF'x.</summary>
    public Block Covariance(Block x) => Apply(ApplyTransposed(x));

    /// <summary>(FF')⁻¹x.</summary>
    public Block Precision(Block x) => Times(sar?.T, Solve(sma?.T, Undo(x)));

    private static Block Times(Filter? factor, Block x) => factor is null ? x : factor * x;

    private static Block Solve(Filter? factor, Block x) => factor?.Solve(x) ?? x;
}
