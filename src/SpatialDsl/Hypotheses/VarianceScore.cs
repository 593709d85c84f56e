using System.Numerics.Tensors;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;

namespace SpatialDsl.Hypotheses;

/// <summary>
/// Whether the squared residuals v move with some terms z. With both centred, the score is s = Σ z v, and the statistic s'V⁻¹s. In a
/// cross-section V = z'z · v'v/n, which gives nR². In a panel, effects, serial correlation and units' own scales tie a unit's v
/// together, so V = Σ_i Z_i'ΩZ_i. Clustering would serve too, but rejects too often, as v is skewed.
/// </summary>
internal sealed class VarianceScore
{
    private readonly TestSample sample;
    private readonly (int, int)[] products;
    private readonly int[][] units;
    private readonly double[] v;
    private readonly double[] means;
    private readonly int count;

    /// <param name="sample">Its regressors are the first terms.</param>
    /// <param name="products">The pairs of them whose products are the others.</param>
    public VarianceScore(TestSample sample, (int, int)[] products)
    {
        var fit = sample.Under(sample.Effects).WithRemainder();
        int[] cells =
        [
            .. Enumerable
                .Range(0, fit.Residuals.Length)
                .Where(cell => sample.Problem.Design.Observed[cell] && fit.Projection.ShareLeft(cell) > 0),
        ];
        (this.sample, this.products, count) = (sample, products, cells.Length);
        (v, means) = (new double[fit.Residuals.Length], new double[sample.K + products.Length]);
        units = [.. cells.GroupBy(cell => cell / sample.T, (_, same) => same.ToArray())];
        var sums = new double[means.Length];
        foreach (var cell in cells)
        {
            v[cell] = Math.Pow(fit.Residuals[cell], 2) / fit.Projection.ShareLeft(cell) / (fit.Squares / count);
            TensorPrimitives.Add(sums, Terms(cell), sums);
        }

        TensorPrimitives.Divide(sums, count, means);
        var mean = v.Sum() / count;
        Array.ForEach(cells, cell => v[cell] -= mean);
    }

    public Verdict Test()
    {
        var (shared, own, rho) = Omega();
        var (width, score) = (means.Length, new double[means.Length]);

        // V is this plus its transpose.
        var half = new Block(width, width);
        foreach (var cells in units)
        {
            sample.Problem.Options.CancellationToken.ThrowIfCancellationRequested();
            var (total, past, partner) = (new double[width], new double[width], new double[width]);
            foreach (var (at, cell) in cells.Index())
            {
                var z = Terms(cell);
                var decay = at == 0 ? 0 : Math.Pow(rho, cell - cells[at - 1]);
                for (var j = 0; j < width; j++)
                {
                    partner[j] = (shared * (total[j] + (z[j] / 2))) + (own * ((decay * past[j]) + (z[j] / 2)));
                    (total[j], past[j], score[j]) = (total[j] + z[j], (decay * past[j]) + z[j], score[j] + (z[j] * v[cell]));
                }

                for (var j = 0; j < width; j++)
                {
                    TensorPrimitives.MultiplyAdd<double>(partner, z[j], half.Row(j), half.Row(j));
                }
            }
        }

        // A term's sum of squares is about n, unless it has outliers or is rounding error.
        double Scale(int j) => Math.Sqrt(Math.Max(count * (shared + own), 2 * half[j, j]));
        var sweep = new GramLeastSquares(
            Block.Of(width, width, (i, j) => (half[i, j] + half[j, i]) / (Scale(i) * Scale(j))),
            width,
            1
        );
        var kept = sweep.Kept;
        return sweep.Rank == 0 ? throw new InputException("It needs a regressor that varies.")
            : count <= sweep.Rank + 1 ? throw new InputException("It needs more cells than it has terms.")
            : Verdict.ChiSquare(
                kept.Sum(i => kept.Sum(j => score[i] / Scale(i) * sweep.Inverse(i, j) * score[j] / Scale(j))),
                sweep.Rank
            );
    }

    /// <summary>Ω_st = shared + own·ρ^|s − t|, from the mean products of v at no lag, at one, and at any more.</summary>
    private (double Shared, double Own, double Rho) Omega()
    {
        var squares = TensorPrimitives.SumOfSquares<double>(v);
        if (squares <= 1e-20 * count)
        {
            throw new InputException("The residuals all have the same size.");
        }

        double[] near =
        [
            .. units
                .SelectMany(cells => cells.Where((cell, at) => at > 0 && cells[at - 1] == cell - 1))
                .Select(cell => v[cell] * v[cell - 1]),
        ];
        var far = ((units.Sum(cells => Math.Pow(cells.Sum(cell => v[cell]), 2)) - squares) / 2) - near.Sum();
        var (farPairs, variance) = (units.Sum(cells => cells.Length * (cells.Length - 1.0) / 2) - near.Length, squares / count);
        var shared = farPairs == 0 ? 0 : Math.Clamp(far / farPairs, 0, 0.999 * variance);
        var own = variance - shared;
        return (shared, own, near.Length == 0 ? 0 : Math.Clamp((near.Average() - shared) / own, 0, 0.999));
    }

    private double[] Terms(int cell)
    {
        var z = new double[means.Length];
        sample.Z.Values.Slice(cell * (sample.K + 1), sample.K).CopyTo(z);
        foreach (var (at, (i, j)) in products.Index())
        {
            z[sample.K + at] = z[i] * z[j];
        }

        TensorPrimitives.Subtract(z, means, z);
        return z;
    }
}
