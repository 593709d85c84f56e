using System.ComponentModel;
using SpatialDsl.Numerics.Sparse;
using SpatialDsl.Spatial;

namespace SpatialDsl.Kernels;

/// <summary>V = diag(d²), the units' relative variances.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class UnitVariances : Polynomial
{
    private readonly double[] scales;
    private readonly double[] squares;

    internal UnitVariances(double[] scales)
        : this(scales, Array.ConvertAll(scales, scale => scale * scale)) { }

    private UnitVariances(double[] scales, double[] squares)
        : base(scales.Length, [new(1, [], WeightsProduct.Of(Matrix(squares)))]) =>
        (this.scales, this.squares, LogDet) = (scales, squares, squares.Sum(Math.Log));

    /// <summary>log det V.</summary>
    public double LogDet { get; }

    /// <summary>V⁻¹.</summary>
    public UnitVariances Inverse => field ??= new(Array.ConvertAll(scales, scale => 1 / scale));

    /// <summary>The product with a block.</summary>
    public static Block operator *(UnitVariances v, Block x) => x.ScaledRows(v.squares);

    /// <summary>Each row over its d.</summary>
    public Block Whiten(Block x) => x.ScaledRows(Inverse.scales);

    private static WeightsMatrix Matrix(double[] diagonal) =>
        new(SparseMatrix.Identity(diagonal.Length).WithValues(diagonal)) { IsTransient = true };
}
