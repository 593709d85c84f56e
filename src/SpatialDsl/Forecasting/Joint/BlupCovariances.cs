using System.Numerics.Tensors;
using SpatialDsl.Disturbances;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Forecasting;

/// <summary>
/// Cc, for the covariance C of a BLUP's errors. With w and g as in <see cref="BlupTotals"/>, a later error has the covariance
/// (Ωw)_{T+h} less the forecast from g, since it is uncorrelated with the past. The errors of the gaps and of β add to that.
/// </summary>
internal sealed class BlupCovariances(BlupCells cells)
{
    private const int CellsAtOnce = 1 << 20;

    private readonly Blup blup = cells.Blup;
    private readonly Disturbance disturbance = cells.Blup.Disturbance;
    private readonly int[] horizons = cells.Grid.Horizons;
    private readonly int units = cells.Blup.Problem.Units, periods = cells.Blup.Problem.Periods;

    public Block Times(Block weights)
    {
        var product = new Block(weights.Rows, weights.Columns);
        var most = Math.Clamp(CellsAtOnce / (units * (periods + horizons[^1])), 1, Disturbance.ColumnsAtOnce);
        for (var first = 0; first < weights.Columns; first += most)
        {
            using var scope = Workspace.Open();
            var some = weights.Slice(first, Math.Min(most, weights.Columns - first));
            var part = blup.Variance * Relative(some);
            part =
                cells.OfBeta.Columns == 0
                    ? part
                    : part + Block.Product(cells.OfBeta, Block.Product(cells.OfBeta.Transposed(), some));
            for (var k = 0; k < part.Rows; k++)
            {
                part.Row(k).CopyTo(product.Row(k)[first..]);
            }
        }

        return product;
    }

    private Block Relative(Block weights)
    {
        var width = weights.Columns;
        Block c = Workspace.Zeros(cells.Later, width), onGaps = Workspace.Zeros(blup.GapValues.Length, width);
        foreach (var (k, place) in cells.Places.Index())
        {
            weights.Row(k).CopyTo(place < cells.Later ? c.Row(place) : onGaps.Row(place - cells.Later));
        }

        c = c.Resize(units, horizons.Length * width);
        var a = disturbance.Lag?.T.Solve(c) ?? c;
        var total = Block.Of(units, width, (i, j) => Enumerable.Range(0, horizons.Length).Sum(h => a[i, (h * width) + j]));
        var all = TimesOmega(Block.Of(units, a.Columns + width, (i, j) => j < width ? -total[i, j] : a[i, j - width]), width);
        var g = all.Slice(0, periods * width);
        var later =
            Block.Of(units, a.Columns, (i, j) => all[i, ((periods - 1 + horizons[j / width]) * width) + (j % width)])
            - disturbance.Forecast(g, horizons);
        if (blup.Gaps is { } gaps)
        {
            var onPast = Workspace.Copy(disturbance.Precision(g));
            for (var i = 0; i < units; i++)
            {
                TensorPrimitives.Add<double>(onPast.Row(i)[^width..], total.Row(i), onPast.Row(i)[^width..]);
            }

            onGaps = gaps.Factor.Solve(
                onGaps + disturbance.LaggedTransposed(onPast).Resize(units * periods, width).RowsAt(gaps.Cells)
            );
            later += disturbance.Forecast(gaps.InResiduals(onGaps), horizons);
        }

        later = Workspace.Copy(disturbance.Reduced(later)).Resize(cells.Later, width);
        return Block.Of(weights.Rows, width, (k, j) =>
            cells.Places[k] is var place && place < cells.Later ? later[place, j] : onGaps[place - cells.Later, j]
        );
    }

    /// <summary>Ωw over the sample and all later periods, for w in the last period and at the horizons.</summary>
    private Block TimesOmega(Block w, int width)
    {
        var length = periods + horizons[^1];
        var sum = Workspace.Zeros(units, length * width);
        foreach (var term in disturbance.Model.Terms.Where(term => term.Role != TermRole.Fixed))
        {
            using var scope = Workspace.Open();
            Block InTime(Block x)
            {
                var padded = Workspace.Zeros(x.Rows, length * width);
                for (var i = 0; i < x.Rows; i++)
                {
                    for (var at = 0; at <= horizons.Length; at++)
                    {
                        x.Row(i)
                            .Slice(at * width, width)
                            .CopyTo(padded.Row(i)[((periods - 1 + (at == 0 ? 0 : horizons[at - 1])) * width)..]);
                    }
                }

                return disturbance.ProcessOf(term).Times(padded, length);
            }

            // Space and time commute, so each goes where it has least to do.
            var product = term.IsCommon ? disturbance.InSpace(term, w, InTime) : InTime(disturbance.InSpace(term, w));
            TensorPrimitives.Add<double>(sum.Values, product.Values, sum.Values);
        }

        return sum;
    }
}
