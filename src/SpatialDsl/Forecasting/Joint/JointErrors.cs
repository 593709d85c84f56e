using System.Numerics.Tensors;
using SpatialDsl.Kernels;
using SpatialDsl.Numerics;

namespace SpatialDsl.Forecasting;

/// <summary>The joint distribution of a forecaster's errors in some later periods.</summary>
internal sealed record JointErrors(Forecaster Forecaster, Future Future, PredictOptions Options)
{
    // Each worker holds factors of its own.
    private const int MostWorkers = 8;
    private const int EntriesAtOnce = 1 << 22;

    /// <summary>Any given values. Cells are still passed as they were without them, and are then all of that job's.</summary>
    public Conditioning? Given { get; init; }

    /// <summary>The covariance of each cell's error with each of some weighted sums of them, without the given values.</summary>
    public Block Covariances(PredictedCell[] cells, IReadOnlyList<(int Cell, double Weight)[]> sums)
    {
        Options.CancellationToken.ThrowIfCancellationRequested();
        var weights = new Block(cells.Length, sums.Count);
        foreach (var (k, terms) in sums.Index())
        {
            Array.ForEach(terms, term => weights[term.Cell, k] += term.Weight);
        }

        return Forecaster.Covariances(Future, cells, weights);
    }

    /// <summary>The error variances of such sums. One within a later period has a quicker way.</summary>
    public double[] Variances(PredictedCell[] cells, IReadOnlyList<(int Cell, double Weight)[]> sums)
    {
        int HorizonOf(int k) => cells[sums[k][0].Cell].Horizon;
        var quick = Enumerable
            .Range(0, sums.Count)
            .ToLookup(k =>
                Given is null && HorizonOf(k) > 0 && Array.TrueForAll(sums[k], term => cells[term.Cell].Horizon == HorizonOf(k))
            );
        CellTotal[] totals =
        [
            .. quick[true]
                .Select(k => new CellTotal(HorizonOf(k), [.. sums[k].Select(term => (cells[term.Cell].Unit, term.Weight))])),
        ];
        var variances = new double[sums.Count];
        foreach (var (k, total) in quick[true].Zip(totals.Length == 0 ? [] : Forecaster.Totals(Future, totals)))
        {
            variances[k] = total.Variance;
        }

        foreach (var batch in quick[false].Chunk(Math.Max(1, EntriesAtOnce / Math.Max(1, cells.Length))))
        {
            var product = Covariances(cells, Array.ConvertAll(batch, k => sums[k]));
            foreach (var (j, k) in batch.Index())
            {
                var variance = sums[k].Sum(term => term.Weight * product[term.Cell, j]);
                variances[k] = Given?.Reduced(variance, sums[k]) ?? variance;
            }
        }

        return Array.TrueForAll(variances, variance => variance >= 0) ? variances : throw PredictionRows.NotComputable();
    }

    /// <summary>The cells on the scale of the output, at a draw of their errors or its mirror image.</summary>
    public double[] Path(PredictedCell[] cells, double[] errors, int sign, OutputScale output)
    {
        var path = new double[cells.Length];
        for (var c = 0; c < path.Length; c++)
        {
            path[c] = (Given?.Cells ?? cells)[c].Mean + (sign * errors[c]);
        }

        Given?.Meet(path);
        return Array.ConvertAll(path, output.Undo);
    }

    /// <summary>
    /// Gives each draw, with its number, to a function that several threads call. Each has its own random stream, so a draw depends
    /// on neither the threads nor the count.
    /// </summary>
    public void Draw(IReadOnlyList<PredictedCell> cells, int count, Action<int, double[]> use, int first = 0)
    {
        var workers = Math.Clamp((count - first) / 16, 1, Math.Min(MostWorkers, Environment.ProcessorCount));
        var samplers = Enumerable
            .Range(0, workers)
            .Select(worker => (First: worker, Next: Forecaster.Sampler(Future, cells)))
            .ToList();
        SideBySide.Map(
            samplers,
            sampler =>
            {
                for (var k = first + sampler.First; k < count; k += workers)
                {
                    Options.CancellationToken.ThrowIfCancellationRequested();
                    var random = new RandomStream(Options.Seed, k);
                    var errors = sampler.Next(random);
                    Given?.Condition(errors, random);
                    TensorPrimitives.Multiply(errors, Forecaster.Distribution.DrawScale(random), errors);
                    use(k, errors);
                }

                return sampler.First;
            }
        );
    }
}
