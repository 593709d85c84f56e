using System.ComponentModel;
using SpatialDsl.Spatial;

namespace SpatialDsl.Kernels;

/// <summary>I − λW or I + δM, which can also be applied, solved with, and asked for its determinant.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Filter : Polynomial
{
    private readonly double sign;
    private readonly Scalar coefficient;
    private readonly Filter? original;

    internal Filter(WeightsMatrix weights, double sign, Scalar coefficient)
        : base(weights.Size, [new(1, [], WeightsProduct.Empty), new(sign, [coefficient], WeightsProduct.Of(weights))]) =>
        (Weights, this.sign, this.coefficient) = (weights, sign, coefficient);

    private Filter(Filter original)
        : base(original.Size, ((Polynomial)original).T.Terms) =>
        (Weights, sign, coefficient, this.original) = (original.Weights, original.sign, original.coefficient, original);

    /// <summary>The transpose.</summary>
    public new Filter T => field ??= original ?? new(this);

    /// <summary>log det, from the symmetric twin of W if it has one, and otherwise as ½ log det B'B.</summary>
    public double LogDet => Weights.Twin is null ? Factor.LogDet / 2 : Factor.LogDet;

    internal WeightsMatrix Weights { get; }

    internal Scalar Coefficient => coefficient;

    /// <summary>The multiple of W: −λ or δ.</summary>
    internal double Multiple => sign * coefficient.Value;

    internal Cholesky Factor =>
        field ??= original?.Factor ?? new(Weights.Twin is { } twin ? new Filter(twin.Matrix, sign, coefficient) : T * this);

    /// <summary>The product with a block.</summary>
    public static Block operator *(Filter filter, Block x)
    {
        var product = Workspace.Rent(x.Rows, x.Columns);
        var matrix = filter.original is null ? filter.Weights.Entries : filter.Weights.Transposed;
        SparseAlgebra.Multiply(matrix, x.Values, x.Columns, product.Values, filter.Multiple, 1);
        return product;
    }

    /// <summary>The inverse's product with a block.</summary>
    public Block Solve(Block x)
    {
        if (Weights.Twin is { } twin)
        {
            var scaled = ScaleRows(Workspace.Copy(x), twin.Scale, inverse: original is not null);
            return ScaleRows(Factor.Solve(scaled), twin.Scale, inverse: original is null);
        }

        // The normal equations square the condition number; near the bound, one refinement wins the digits back.
        var solution = SolveNormal(x);
        return Math.Abs(Multiple) * Weights.Radius < 0.95 ? solution : solution + SolveNormal(x - (this * solution));
    }

    private static Block ScaleRows(Block x, double[] scale, bool inverse)
    {
        for (var i = 0; i < x.Rows; i++)
        {
            var factor = inverse ? 1 / scale[i] : scale[i];
            foreach (ref var value in x.Row(i))
            {
                value *= factor;
            }
        }

        return x;
    }

    private Block SolveNormal(Block x) => original is null ? Factor.Solve(T * x) : original * Factor.Solve(x);
}
