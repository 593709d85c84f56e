using System.Numerics.Tensors;
using SpatialDsl.Disturbances;
using SpatialDsl.Kernels;
using SpatialDsl.Numerics;

namespace SpatialDsl.Forecasting;

/// <summary>
/// Conditional simulation. The error of a BLUP does not depend on the data, so a new u is drawn over the sample and the future, and
/// forecast from the cells that the sample observes. The error of β is independent of that, and is added.
/// </summary>
internal sealed class ConditionalDraws(BlupCells cells)
{
    private readonly Blup blup = cells.Blup;

    public double[] Next(RandomStream random)
    {
        using var scope = Workspace.Open();
        var (disturbance, units, periods, horizons) = (
            blup.Disturbance,
            blup.Problem.Units,
            blup.Problem.Periods,
            cells.Grid.Horizons
        );
        var u = new TermDraws(disturbance, blup.Variance, new NormalSource(random)).RandomTerms(periods + horizons[^1]);
        var later = Block.Of(units, horizons.Length, (i, h) => u[i, periods - 1 + horizons[h]]);
        var (past, ofGaps) = (u.Slice(0, periods), blup.Gaps?.Shift(u.Slice(0, periods)));
        var errors = disturbance.Reduced(
            later - disturbance.Forecast(ofGaps is null ? past : past - blup.Gaps!.InResiduals(ofGaps), horizons)
        );
        double[] z = [.. Enumerable.Range(0, cells.OfBeta.Columns).Select(_ => random.Normal())];
        return
        [
            .. cells.Places.Select(
                (place, k) =>
                    (place < cells.Later ? errors.Values[place] : ofGaps![place - cells.Later, 0])
                    + TensorPrimitives.Dot<double>(cells.OfBeta.Row(k), z)
            ),
        ];
    }
}
