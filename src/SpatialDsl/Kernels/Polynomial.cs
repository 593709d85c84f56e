using System.ComponentModel;
using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.Kernels;

/// <summary>
/// An N x N matrix written in weights and scalars, such as I + κB'B. The products of the weights are formed once;
/// a change of the scalars only weights them anew.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public class Polynomial
{
    internal Polynomial(int size, Monomial[] terms) => (Size, Terms) = (size, terms);

    /// <summary>The transpose.</summary>
    public Polynomial T => new(Size, Array.ConvertAll(Terms, term => term with { Product = term.Product.Transpose() }));

    internal int Size { get; }

    internal Monomial[] Terms { get; }

    /// <summary>The sum.</summary>
    public static Polynomial operator +(Polynomial a, Polynomial b) => new(a.Size, [.. a.Terms, .. b.Terms]);

    /// <summary>The product.</summary>
    public static Polynomial operator *(Polynomial a, Polynomial b) =>
        new(a.Size, [.. a.Terms.SelectMany(left => b.Terms.Select(left.Times))]);

    /// <summary>A multiple that follows the scalar.</summary>
    public static Polynomial operator *(Scalar scalar, Polynomial a) =>
        new(a.Size, Array.ConvertAll(a.Terms, new Monomial(1, [scalar], WeightsProduct.Empty).Times));

    /// <summary>The diagonal, as one column, at the scalars' current values.</summary>
    public Block Diagonal()
    {
        var diagonal = Workspace.Zeros(Size, 1);
        var products = new Dictionary<WeightsProduct, SparseMatrix>();
        foreach (var term in Terms)
        {
            var (matrix, coefficient) = (term.Product.Evaluate(Size, products), term.Coefficient());
            for (var i = 0; i < Size; i++)
            {
                diagonal[i, 0] += matrix.Find(i, i) is >= 0 and var at ? coefficient * matrix.Values[at] : 0;
            }
        }

        return diagonal;
    }

    internal static Polynomial Identity(int size) => new(size, [new(1, [], WeightsProduct.Empty)]);
}
