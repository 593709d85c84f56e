using System.Runtime.CompilerServices;

namespace SpatialDsl.Numerics.Dense;

/// <summary>Work in independent parts, which neither throw nor write to the same memory.</summary>
internal interface IJob
{
    void Run(int part);
}

/// <summary>
/// Fork and join on the thread pool without allocating, for one job at a time. The caller takes parts too, and waits
/// only for parts that a helper has begun, so a busy pool costs nothing but the parallelism.
/// </summary>
internal sealed unsafe class ForkJoin(int threads) : IThreadPoolWorkItem
{
    private void* job;
    private delegate*<void*, int, void> runPart;
    private int parts;
    private int unclaimed;
    private int unfinished;
    private int helpers;

    public int Threads => threads;

    /// <summary>The job must be on the caller's stack, where the collector cannot move it.</summary>
    public void Run<TJob>(ref TJob stackJob, int count)
        where TJob : struct, IJob
    {
        job = Unsafe.AsPointer(ref stackJob);
        runPart = &RunPart<TJob>;
        parts = unfinished = count;
        Interlocked.Exchange(ref unclaimed, count);
        for (var missing = Math.Min(threads, count) - 1 - Volatile.Read(ref helpers); missing > 0; missing--)
        {
            Interlocked.Increment(ref helpers);
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }

        TakeParts();
        var wait = default(SpinWait);
        while (Volatile.Read(ref unfinished) > 0)
        {
            wait.SpinOnce(sleep1Threshold: -1);
        }
    }

    void IThreadPoolWorkItem.Execute()
    {
        TakeParts();
        Interlocked.Decrement(ref helpers);
    }

    private static void RunPart<TJob>(void* job, int part)
        where TJob : struct, IJob => Unsafe.AsRef<TJob>(job).Run(part);

    // A claim keeps Run from returning, so the fields read after it belong to the job that was claimed.
    private void TakeParts()
    {
        while (Interlocked.Decrement(ref unclaimed) is >= 0 and var ticket)
        {
            runPart(job, parts - 1 - ticket);
            Interlocked.Decrement(ref unfinished);
        }
    }
}
