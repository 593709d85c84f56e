using System.Numerics.Tensors;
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
        var samplers = Enumerable
            .Range(0, workers)
            .Select(worker => (First: worker, Next: Forecaster.Sampler(Future, cells)))
            .ToList();
        SideBySide.Map(
            samplers,
            sampler =>
            {
                for (var k = sampler.First; k < count; k += workers)
                {
                    Options.CancellationToken.ThrowIfCancellationRequested();
                    var random = new RandomStream(Options.Seed, k);
                    var errors = sampler.Next(random);
                    TensorPrimitives.Multiply(errors, Forecaster.Distribution.DrawScale(random), errors);
                    use(k, errors);
                }

                return sampler.First;
            }
        );
    }
}
