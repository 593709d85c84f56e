using SpatialDsl.Kernels;
using SpatialDsl.Spatial;

namespace SpatialDsl.Estimation;

/// <summary>
/// The means and covariances of the three forms u'A_k u / N, where A = I, W'W and (W + W')/2, for u = De with D = I + δW
/// and standard normal e. They are traces, which are summed one column at a time and kept with the weights.
/// </summary>
internal static class MomentTraces
{
    public const int Forms = 3;

    /// <summary>tr(A_k) / N.</summary>
    public static Quadratic[] Means(WeightsMatrix w) =>
        w.Cached<Quadratic[]>("moment means", () =>
            [new(1), new(w.Entries.Values.Take(w.Entries.Count).Sum(value => value * value) / w.Size), new(0)]
        );

    /// <summary>tr(D'A_kD) / N, as polynomials in δ.</summary>
    public static Quadratic[] MovingAverageMeans(WeightsMatrix w) => w.Cached("moving-average moment means", () =>
        {
            var (x, sums) = (Vectors(3, w), new Quadratic[Forms]);
            for (var i = 0; i < w.Size; i++)
            {
                // With x_p = Wᵖe_i, column i of D is x₀ + δx₁ and that of WD is x₁ + δx₂.
                x[1].Clear().AddTransposed(w.Transposed, x[0].Clear().Add(i, 1));
                x[2].Clear().AddTransposed(w.Transposed, x[1]);
                var (x11, x12) = (x[1].Dot(x[1]), x[1].Dot(x[2]));
                sums[0] += new Quadratic(1, 0, x11);
                sums[1] += new Quadratic(x11, 2 * x12, x[2].Dot(x[2]));
                sums[2] += new Quadratic(0, x11 + x[0].Dot(x[2]), x12);
            }

            return Array.ConvertAll(sums, sum => sum / w.Size);
        });

    /// <summary>2 tr(D'A_kD·D'A_lD) / N. At δ = 0 it is Kapoor, Kelejian and Prucha's T_W.</summary>
    public static Block Covariance(WeightsMatrix w, double delta = 0)
    {
        var powers = delta == 0 ? 1 : 3;
        var products = w.Cached(("moment products", powers), () => Products(w, powers));
        var terms = Block.Of(Forms * powers, Forms, (term, k) => term % Forms == k ? Math.Pow(delta, term / Forms) : 0);
        return 2.0 / w.Size * Grams.Transform(products, terms);
    }

    /// <summary>The traces of the products of the terms of D'AD = A + δ(W'A + AW) + δ²W'AW, by power and then form.</summary>
    private static Block Products(WeightsMatrix w, int powers)
    {
        var (x, column) = (Vectors(3, w), Vectors(Forms * powers, w));
        var products = new Block(column.Length, column.Length);
        void ApplyForms(SparseVector v, SparseVector lagged, int first)
        {
            column[first].Clear().Add(v);
            column[first + 1].Clear().AddTransposed(w.Entries, lagged.Clear().AddTransposed(w.Transposed, v));
            column[first + 2].Clear().AddTransposed(w.Transposed, v, 0.5).AddTransposed(w.Entries, v, 0.5);
        }

        for (var i = 0; i < w.Size; i++)
        {
            ApplyForms(x[0].Clear().Add(i, 1), x[1], 0);
            if (powers > 1)
            {
                ApplyForms(x[1], x[2], Forms);
                for (var k = 0; k < Forms; k++)
                {
                    column[(2 * Forms) + k].Clear().AddTransposed(w.Entries, column[Forms + k]);
                    column[Forms + k].AddTransposed(w.Entries, column[k]);
                }
            }

            for (var a = 0; a < column.Length; a++)
            {
                for (var b = 0; b <= a; b++)
                {
                    products[b, a] = products[a, b] += column[a].Dot(column[b]);
                }
            }
        }

        return products;
    }

    private static SparseVector[] Vectors(int count, WeightsMatrix w) =>
        [.. Enumerable.Range(0, count).Select(_ => new SparseVector(w.Size))];
}
