using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using SpatialDsl.Kernels;
using SpatialDsl.Numerics;

namespace SpatialDsl.Forecasting;

/// <summary>
/// A mixture of forecasters of one sample. Its mean is Σ w m, and its variance Σ w (v + (m − mean)²), so it counts their
/// disagreement as error. Later rows of the units that were left out of the sample are passed over.
/// </summary>
internal sealed class AverageForecaster((Forecaster Forecaster, double Weight)[] members, string[] leftOut)
    : Forecaster(members[0].Forecaster.Problem)
{
    // Every sampler of a job needs the members' forecasts again.
    private readonly ConditionalWeakTable<Future, PredictedCells[]> forecasts = [];
    private readonly ConcurrentDictionary<(Predictor, int), PredictedCells[]> gaps = [];

    public string[] LeftOut => leftOut;

    /// <summary>The shared path's variances rest on its T − 1 changes, however many units there are.</summary>
    public override ErrorDistribution Distribution => new(Math.Max(Problem.Periods - 1, 3));

    public override PredictedCells Forecast(Future future) => Mix(Forecasts(future));

    public override PredictedCells PredictGaps(Predictor predictor, int from = int.MaxValue) => Mix(Gaps(predictor, from));

    public override Block Covariances(Future future, IReadOnlyList<PredictedCell> cells, Block weights)
    {
        var (kept, offsets, sum) = (future.Without(leftOut), Offsets(future, cells), new Block(weights.Rows, weights.Columns));
        foreach (var (m, own) in Each(member => member.Covariances(kept, cells, weights)).Index())
        {
            using var scope = Workspace.Open();
            var apart = Block.Product(new(cells.Count, 1, offsets[m]), Block.Product(new(1, cells.Count, offsets[m]), weights));
            sum.Assign(sum + (members[m].Weight * (own + apart)));
        }

        return sum;
    }

    public override (double Mean, double Variance)[] Totals(Future future, IReadOnlyList<CellTotal> totals)
    {
        var kept = future.Without(leftOut);
        var each = Each(member => member.Totals(kept, totals));
        return [.. totals.Select((_, k) => Mix(m => each[m][k]))];
    }

    /// <summary>Each draw comes whole from one member.</summary>
    public override ErrorSampler Sampler(Future future, IReadOnlyList<PredictedCell> cells)
    {
        var kept = future.Without(leftOut);
        var samplers = Array.ConvertAll(members, member => member.Forecaster.Sampler(kept, cells));
        var offsets = Offsets(future, cells);
        return random =>
        {
            var m = 0;
            for (var rest = random.Uniform(); m < members.Length - 1 && rest >= members[m].Weight; m++)
            {
                rest -= members[m].Weight;
            }

            var errors = samplers[m](random);
            System.Numerics.Tensors.TensorPrimitives.Add<double>(errors, offsets[m], errors);
            return errors;
        };
    }

    /// <summary>Each member's means less the mixture's.</summary>
    private double[][] Offsets(Future future, IReadOnlyList<PredictedCell> cells)
    {
        var from = cells.Select(PeriodOf).DefaultIfEmpty(int.MaxValue).Min();
        var ofGaps = from < Problem.Periods ? Gaps(Predictor.BP, from) : null;
        var means = Forecasts(future)
            .Select(
                (own, m) => own.Rows.Concat(ofGaps?[m].Rows ?? []).ToDictionary(row => (row.Unit, PeriodOf(row)), row => row.Mean)
            );
        return [.. means.Select(own => cells.Select(cell => own[(cell.Unit, PeriodOf(cell))] - cell.Mean).ToArray())];
    }

    private PredictedCells[] Gaps(Predictor predictor, int from) =>
        gaps.GetOrAdd((predictor, from), _ => Each(member => member.PredictGaps(predictor, from)));

    private T[] Each<T>(Func<Forecaster, T> work) => SideBySide.Map(members, member => work(member.Forecaster));

    private PredictedCells[] Forecasts(Future future) =>
        forecasts.GetValue(future, _ =>
        {
            var kept = future.Without(leftOut);
            return Each(member => member.Forecast(kept));
        });

    private PredictedCells Mix(PredictedCells[] each)
    {
        // The members share the sample and the formula, so they predict the same rows in the same order.
        var rows = each[0].Rows.Select((row, k) =>
        {
            var (mean, variance) = Mix(m => (each[m].Rows[k].Mean, each[m].Rows[k].Variance));
            return row with { Mean = mean, Variance = variance };
        });
        return each[0] with { Rows = [.. rows] };
    }

    private (double Mean, double Variance) Mix(Func<int, (double Mean, double Variance)> of)
    {
        var (mean, variance) = (0.0, 0.0);
        for (var m = 0; m < members.Length; m++)
        {
            mean += members[m].Weight * of(m).Mean;
        }

        for (var m = 0; m < members.Length; m++)
        {
            var own = of(m);
            variance += members[m].Weight * (own.Variance + Math.Pow(own.Mean - mean, 2));
        }

        return (mean, variance);
    }
}
