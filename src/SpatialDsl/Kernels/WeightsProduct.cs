using SpatialDsl.Numerics.Sparse;
using SpatialDsl.Spatial;

namespace SpatialDsl.Kernels;

/// <summary>A product of weights matrices and their transposes, such as W'W. The empty product is the identity.</summary>
internal sealed class WeightsProduct : IEquatable<WeightsProduct>
{
    private readonly (WeightsMatrix Weights, bool Transposed)[] factors;

    private WeightsProduct((WeightsMatrix, bool)[] factors) => this.factors = factors;

    public static WeightsProduct Empty { get; } = new([]);

    public IEnumerable<WeightsMatrix> Factors => factors.Select(factor => factor.Weights);

    public static WeightsProduct Of(WeightsMatrix weights) => new([(weights, false)]);

    public WeightsProduct Times(WeightsProduct other) => new([.. factors, .. other.factors]);

    public WeightsProduct Transpose()
    {
        var reversed = new (WeightsMatrix, bool)[factors.Length];
        for (var i = 0; i < factors.Length; i++)
        {
            var (weights, transposed) = factors[^(i + 1)];
            reversed[i] = (weights, !transposed && !weights.IsSymmetric);
        }

        return new(reversed);
    }

    /// <summary>Multiplies it out, reusing the products of its beginnings.</summary>
    public SparseMatrix Evaluate(int size, Dictionary<WeightsProduct, SparseMatrix> known)
    {
        if (!known.TryGetValue(this, out var product))
        {
            known[this] = product =
                factors.Length == 0 ? SparseMatrix.Identity(size)
                : factors.Length == 1 ? Last()
                : known.TryGetValue(Transpose(), out var mirror) ? mirror.Transpose()
                : SparseAlgebra.Product(new WeightsProduct(factors[..^1]).Evaluate(size, known), Last());
        }

        return product;
    }

    public bool Equals(WeightsProduct? other) => other is not null && factors.AsSpan().SequenceEqual(other.factors);

    public override bool Equals(object? obj) => Equals(obj as WeightsProduct);

    public override int GetHashCode()
    {
        var hash = 0;
        foreach (var (weights, transposed) in factors)
        {
            hash = unchecked((hash * 31) + weights.GetHashCode() + (transposed ? 1 : 0));
        }

        return hash;
    }

    private SparseMatrix Last() => factors[^1].Transposed ? factors[^1].Weights.Transposed : factors[^1].Weights.Entries;
}
