using System.Numerics.Tensors;
using SpatialDsl.Disturbances;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Forecasting;

/// <summary>
/// Exact forecasts of sums c'y of a later period's responses. With a = A⁻ᵀc, let w'u = a'(u_{T+h} − u_T), in which fixed effects
/// cancel, and let g be the past rows of Ωw. The BLUP is a'u_T + g'Pu, with error variance w'Ωw − g'Pg. The errors of the gaps and
/// of β are independent of that, and add to it.
/// </summary>
internal sealed class BlupTotals(Blup blup, FutureGrid grid)
{
    private const int CellsAtOnce = 1 << 20;
    private readonly Disturbance disturbance = blup.Disturbance;
    private readonly int units = blup.Problem.Units;
    private readonly int periods = blup.Problem.Periods;

    public (double Mean, double Variance)[] Of(IReadOnlyList<CellTotal> totals)
    {
        var means = blup.Forecast(grid.X, grid.Horizons, withVariances: false).Values;
        var ofBeta = blup.CoefficientErrors(grid.X, grid.Horizons);
        (double, double) Complete(CellTotal sum, double relative)
        {
            var (mean, error) = (0.0, new double[ofBeta.Columns]);
            foreach (
                var (cell, weight) in sum.Parts.SelectMany(
                    _ => sum.Horizons,
                    (part, h) => (grid.CellOf(part.Unit, h), part.Weight)
                )
            )
            {
                mean += weight * means[cell];
                TensorPrimitives.MultiplyAdd<double>(ofBeta.Row(cell), weight, error, error);
            }

            return (mean, (blup.Variance * relative) + TensorPrimitives.SumOfSquares<double>(error));
        }

        var width = Math.Clamp(CellsAtOnce / (units * periods), 1, Disturbance.ColumnsAtOnce);
        return [.. totals.Chunk(width).SelectMany(batch => batch.Zip(RelativeVariances(batch), Complete))];
    }

    /// <summary>The inner product of each column of one block with the same column of another, for blocks of so many columns.</summary>
    private static double[] ColumnProducts(Block a, Block b, int width)
    {
        var products = new double[width];
        for (var start = 0; start < a.Values.Length; start += width)
        {
            TensorPrimitives.MultiplyAdd<double>(a.Values.Slice(start, width), b.Values.Slice(start, width), products, products);
        }

        return products;
    }

    private double[] RelativeVariances(CellTotal[] totals)
    {
        using var scope = Workspace.Open();
        var (width, a) = (totals.Length, Loadings(totals));
        var (variances, g) = (new double[width], Workspace.Zeros(units, periods * width));

        // Each term's covariance is a product, K ⊗ S, so its share of Ωw is one too.
        foreach (var term in disturbance.Model.Terms.Where(term => term.Role != TermRole.Fixed))
        {
            var inSpace = disturbance.InSpace(term, a);
            var (withPast, ofChange) = disturbance
                .ProcessOf(term)
                .Changes(periods, Array.ConvertAll(totals, sum => sum.Horizons.ToArray()));
            TensorPrimitives.MultiplyAdd<double>(ColumnProducts(a, inSpace, width), ofChange, variances, variances);
            var inTime = withPast.Transposed();
            for (var cell = 0; cell < units * periods; cell++)
            {
                var target = g.Values.Slice(cell * width, width);
                TensorPrimitives.MultiplyAdd<double>(inSpace.Row(cell / periods), inTime.Row(cell % periods), target, target);
            }
        }

        var onPast = Workspace.Copy(disturbance.Precision(g));
        TensorPrimitives.Subtract<double>(variances, ColumnProducts(g, onPast, width), variances);
        if (blup.Gaps is { } gaps)
        {
            // The BLUP puts the weights f = Pg + a on u, and so b = (A'f)_m on the gaps, whose covariance is P_mm⁻¹.
            var repeats = Array.ConvertAll(totals, sum => (double)sum.Horizons.Count());
            for (var i = 0; i < units; i++)
            {
                TensorPrimitives.MultiplyAdd<double>(a.Row(i), repeats, onPast.Row(i)[^width..], onPast.Row(i)[^width..]);
            }

            var onGaps = disturbance.LaggedTransposed(onPast).Resize(units * periods, width).RowsAt(gaps.Cells);
            TensorPrimitives.Add<double>(variances, ColumnProducts(onGaps, gaps.Factor.Solve(onGaps), width), variances);
        }

        return variances;
    }

    /// <summary>A⁻ᵀc, with one column for each sum.</summary>
    private Block Loadings(CellTotal[] totals)
    {
        var c = Workspace.Zeros(units, totals.Length);
        foreach (var (k, sum) in totals.Index())
        {
            foreach (var (unit, weight) in sum.Parts)
            {
                c[grid.UnitOf(unit), k] += weight;
            }
        }

        return disturbance.Lag?.T.Solve(c) ?? c;
    }
}
