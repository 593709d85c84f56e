using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace SpatialDsl.Numerics;

/// <summary>Independent jobs in parallel, with the results, and any exception, that they would give one after another.</summary>
internal static class SideBySide
{
    private static readonly AsyncLocal<int?> MostThreads = new();

    /// <summary>Limits the threads of the work that the caller starts, until the result is disposed. Null is one for each processor.</summary>
    public static Limit Within(int? threads)
    {
        (var before, MostThreads.Value) = (MostThreads.Value, threads);
        return new(before);
    }

    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> work)
    {
        var (results, errors) = (new TResult[items.Count], new ExceptionDispatchInfo?[items.Count]);
        if (items.Count == 0)
        {
            return results;
        }

        var options = new ParallelOptions { MaxDegreeOfParallelism = MostThreads.Value ?? Environment.ProcessorCount };
        Parallel.ForEach(Partitioner.Create(0, items.Count, 1), options, job =>
        {
            try
            {
                results[job.Item1] = work(items[job.Item1]);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                errors[job.Item1] = ExceptionDispatchInfo.Capture(error);
            }
        });
        errors.FirstOrDefault(error => error is not null)?.Throw();
        return results;
    }

    public readonly struct Limit(int? before) : IDisposable
    {
        public void Dispose() => MostThreads.Value = before;
    }
}
