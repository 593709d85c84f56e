using System.Runtime.Intrinsics;

namespace SpatialDsl.Numerics.Dense;

/// <summary>What a computation may use: registers of 2, 4 or 8 doubles, and other threads if there is a forkJoin.</summary>
internal readonly record struct Processor(int Lanes, ForkJoin? ForkJoin = null)
{
    public static int NativeLanes =>
        Vector512.IsHardwareAccelerated ? 8
        : Vector256.IsHardwareAccelerated ? 4
        : 2;

    /// <summary>Capped, since each thread needs scratch and few factors can keep more busy.</summary>
    public static int NativeThreads => Math.Min(Environment.ProcessorCount, 16);

    /// <summary>The same registers, on the calling thread only.</summary>
    public Processor Alone => new(Lanes);

    /// <summary>Runs every part of the job, and returns when all are done.</summary>
    public void Run<TJob>(ref TJob job, int parts)
        where TJob : struct, IJob
    {
        if (ForkJoin is not null && parts > 1)
        {
            ForkJoin.Run(ref job, parts);
            return;
        }

        for (var part = 0; part < parts; part++)
        {
            job.Run(part);
        }
    }
}
