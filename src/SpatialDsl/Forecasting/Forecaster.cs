using System.Collections.Frozen;
using System.Numerics.Tensors;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Formulas;
using SpatialDsl.Numerics;

namespace SpatialDsl.Forecasting;

/// <summary>A weighted sum of some units' responses, so many periods after the sample.</summary>
internal sealed record CellTotal(int Horizon, IReadOnlyList<(string Unit, double Weight)> Parts)
{
    /// <summary>Whether it also adds up the periods from the first after the sample to that one.</summary>
    public bool IsRunning { get; init; }

    public IEnumerable<int> Horizons => IsRunning ? Enumerable.Range(1, Horizon) : [Horizon];
}

/// <summary>Draws the errors of some forecasts jointly, with mean zero and in the order of their cells. One thread at a time.</summary>
internal delegate double[] ErrorSampler(RandomStream random);

/// <summary>
/// All that a fitted model predicts with, whether it is one spec, an average or a rule of thumb. Everything is on the scale of its
/// response, and cells go by the sample's ids. It is safe to share between threads.
/// </summary>
internal abstract class Forecaster(Problem problem)
{
    /// <summary>The sample and its formula.</summary>
    public Problem Problem => problem;

    /// <summary>What it predicts.</summary>
    public virtual Variable Response => problem.Formula.Response;

    /// <summary>That of an error over the root of its variance. Intervals and draws get their tails from it.</summary>
    public virtual ErrorDistribution Distribution => ErrorDistribution.Normal;

    /// <summary>What a reader of its sums and draws should know.</summary>
    public virtual IReadOnlyList<string> JointWarnings => [];

    /// <summary>The units that totals leave out, as they ended long ago.</summary>
    public virtual IReadOnlySet<string> Ended => FrozenSet<string>.Empty;

    private Dictionary<string, int> Positions =>
        field ??= problem.Panel.Timeline.Index().ToDictionary(period => period.Item.Label ?? "", period => period.Index);

    /// <summary>The rows of later panels, one panel after another.</summary>
    public abstract PredictedCells Forecast(Future future);

    /// <summary>The rows within the sample's periods that have no response, and from a period on, the cells without a row too.</summary>
    public abstract PredictedCells PredictGaps(Predictor predictor, int from = int.MaxValue);

    /// <summary>
    /// The covariance of some cells' errors, times a block with a row for each. They are later cells or gaps, as this predicts them.
    /// The result is the caller's to keep.
    /// </summary>
    public abstract Block Covariances(Future future, IReadOnlyList<PredictedCell> cells, Block weights);

    /// <summary>A cell's period, counted from the sample's first.</summary>
    public int PeriodOf(PredictedCell cell) => cell.Horizon > 0 ? problem.Periods - 1 + cell.Horizon : Positions[cell.Time ?? ""];

    /// <summary>The forecast and error variance of each sum of cells that <see cref="Forecast"/> gives.</summary>
    public abstract (double Mean, double Variance)[] Totals(Future future, IReadOnlyList<CellTotal> totals);

    /// <summary>A new sampler for the errors of such cells, with those covariances.</summary>
    public abstract ErrorSampler Sampler(Future future, IReadOnlyList<PredictedCell> cells);

    /// <summary><see cref="Covariances"/> for independent units, from the covariance of two cells of one unit.</summary>
    protected static Block WithinUnits(
        IReadOnlyList<PredictedCell> cells,
        Block weights,
        Func<PredictedCell, PredictedCell, double> covariance
    )
    {
        var product = new Block(weights.Rows, weights.Columns);
        foreach (var own in cells.Index().GroupBy(cell => cell.Item.Unit))
        {
            foreach (var (a, b) in own.SelectMany(_ => own, (a, b) => (a, b)))
            {
                TensorPrimitives.MultiplyAdd<double>(
                    weights.Row(b.Index),
                    covariance(a.Item, b.Item),
                    product.Row(a.Index),
                    product.Row(a.Index)
                );
            }
        }

        return product;
    }
}
