using System.Numerics.Tensors;
using System.Runtime.ExceptionServices;
using SpatialDsl.Numerics;

namespace SpatialDsl.Forecasting;

/// <summary>The joint distribution of a forecaster's errors in some later periods.</summary>
internal sealed record JointErrors(Forecaster Forecaster, Future Future, PredictOptions Options)
{
    // Each worker holds factors of its own.
    private const int MostWorkers = 8;

    /// <summary>
    /// Gives each draw, with its number, to a function that several threads call. Each has its own random stream, so a draw depends
    /// on neither the threads nor the count.
    /// </summary>
    public void Draw(IReadOnlyList<PredictedCell> cells, int count, Action<int, double[]> use)
    {
        var workers = Math.Clamp(count / 16, 1, Math.Min(MostWorkers, Environment.ProcessorCount));
        var samplers = Enumerable.Range(0, workers).Select(_ => Forecaster.Sampler(Future, cells)).ToList();
        void Work(int worker)
        {
            for (var k = worker; k < count; k += workers)
            {
                Options.CancellationToken.ThrowIfCancellationRequested();
                var random = new RandomStream(Options.Seed, k);
                var errors = samplers[worker](random);
                TensorPrimitives.Multiply(errors, Forecaster.Distribution.DrawScale(random), errors);
                use(k, errors);
            }
        }

        try
        {
            Parallel.For(0, workers, Work);
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }
}
