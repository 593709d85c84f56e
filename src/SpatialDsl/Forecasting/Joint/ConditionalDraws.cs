using System.Numerics.Tensors;
using SpatialDsl.Disturbances;
using SpatialDsl.Kernels;
using SpatialDsl.Numerics;

namespace SpatialDsl.Forecasting;

/// <summary>
/// Conditional simulation. The error of a BLUP does not depend on the data, so a new u is drawn over the sample and the future, and
/// forecast from the cells that the sample observes. The error of β is independent of that, and is added.
/// </summary>
internal sealed class ConditionalDraws(Blup blup, FutureGrid grid, IReadOnlyList<PredictedCell> wanted)
{
    private readonly int[] cells = [.. wanted.Select(cell => grid.CellOf(cell.Unit, cell.Horizon))];
    private readonly Block ofBeta = blup.CoefficientErrors(grid.X, grid.Horizons).Keep();

    public double[] Next(RandomStream random)
    {
        using var scope = Workspace.Open();
        var (disturbance, units, periods, horizons) = (blup.Disturbance, blup.Problem.Units, blup.Problem.Periods, grid.Horizons);
        var u = new TermDraws(disturbance, blup.Variance, new NormalSource(random)).RandomTerms(periods + horizons[^1]);
        var later = Block.Of(units, horizons.Length, (i, h) => u[i, periods - 1 + horizons[h]]);
        var errors = disturbance.Reduced(later - disturbance.Forecast(blup.Completed(u.Slice(0, periods)), horizons));
        double[] z = [.. Enumerable.Range(0, ofBeta.Columns).Select(_ => random.Normal())];
        return Array.ConvertAll(cells, cell => errors.Values[cell] + TensorPrimitives.Dot<double>(ofBeta.Row(cell), z));
    }
}
