using SpatialDsl.Estimation;
using SpatialDsl.Kernels;

namespace SpatialDsl.Forecasting;

/// <summary>The predictions of one fitted spec.</summary>
internal sealed class BlupForecaster(Problem problem, Estimates estimates) : Forecaster(problem)
{
    private readonly Lock gate = new();
    private Blup? shared;

    public Estimates Estimates => estimates;

    // An error of this share in a draw's gaps adds its square to their variance.
    private Problem ForDraws => Problem.With(sample => sample.GapTolerance = sample.GapTolerance > 0 ? 0.03 : 0);

    public override PredictedCells Forecast(Future future) =>
        Use(blup => PredictedCells.Join(future.Panels.Select(panel => FutureTable.Of(blup, panel, future.Horizons))));

    public override PredictedCells PredictGaps(Predictor predictor, int from = int.MaxValue) =>
        Use(blup => MissingTable.Of(blup, predictor, from));

    public override Block Covariances(Future future, IReadOnlyList<PredictedCell> cells, Block weights) =>
        Use(blup => new BlupCovariances(new(blup, new(Problem, future), cells, PeriodOf)).Times(weights));

    public override (double Mean, double Variance)[] Totals(Future future, IReadOnlyList<CellTotal> totals) =>
        Use(blup => new BlupTotals(blup, new(Problem, future)).Of(totals));

    /// <summary>Each sampler has its own algebra, so that several can run at once.</summary>
    public override ErrorSampler Sampler(Future future, IReadOnlyList<PredictedCell> cells) =>
        Use(_ => new ConditionalDraws(new(new(ForDraws, estimates), new(Problem, future), cells, PeriodOf))).Next;

    /// <summary>The algebra holds factors and scratch space, so its users take turns.</summary>
    public T Use<T>(Func<Blup, T> work)
    {
        lock (gate)
        {
            using var scope = Workspace.Open();
            return work(shared ??= new(Problem, estimates));
        }
    }
}
