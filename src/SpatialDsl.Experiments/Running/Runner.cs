using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace SpatialDsl.Experiments.Running;

/// <summary>Works through the batches of one shard, each on one thread.</summary>
internal sealed class Runner
{
    private const int MostThreads = 4096;
    private readonly Lock gate = new();
    private readonly BatchSchedule schedule;
    private readonly RunOptions options;
    private readonly Checkpoint? checkpoint;
    private readonly Dictionary<int, Tally[]> finished;
    private readonly ConcurrentQueue<int> waiting;
    private readonly long total;
    private long done;
    private ExceptionDispatchInfo? failure;

    private Runner(BatchSchedule schedule, Shard shard, RunOptions options, Checkpoint? checkpoint)
    {
        (this.schedule, this.options, this.checkpoint, finished) = (schedule, options, checkpoint, checkpoint?.Batches ?? []);
        waiting = new(schedule.BatchesOf(shard).Except(finished.Keys));
        (done, total) = (Replications(finished.Keys), Replications(schedule.BatchesOf(shard)));
    }

    /// <summary>The tallies of each of the shard's batches. <paramref name="study"/> tells its checkpoints from others.</summary>
    public static Dictionary<int, Tally[]> Run(BatchSchedule schedule, string study, Shard shard, RunOptions options)
    {
        var threads = options.Threads ?? Environment.ProcessorCount;
        if (threads is < 1 or > MostThreads)
        {
            throw Say.BadInput($"Cannot run on {threads} threads. Give 1 to {MostThreads:N0}.");
        }

        using var checkpoint = options.Checkpoint is null ? null : new Checkpoint(options.Checkpoint, study, shard);
        return new Runner(schedule, shard, options, checkpoint).RunOn(threads);
    }

    private long Replications(IEnumerable<int> batches) => batches.Sum(batch => (long)schedule.ReplicationsOf(batch).Count);

    private Dictionary<int, Tally[]> RunOn(int threads)
    {
        options.Progress?.Report(new(done, total));
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(options.CancellationToken);
        var workers = Enumerable
            .Range(0, Math.Min(threads, waiting.Count))
            .Select(_ => new Thread(() => Work(stop)) { IsBackground = true })
            .ToList();
        workers.ForEach(worker => worker.Start());
        workers.ForEach(worker => worker.Join());
        failure?.Throw();
        return finished;
    }

    private void Work(CancellationTokenSource stop)
    {
        try
        {
            (int Design, SimulationTrial SimulationTrial)? current = null;
            while (waiting.TryDequeue(out var batch))
            {
                var design = schedule.DesignOf(batch);
                current = current?.Design == design ? current : (design, schedule.Designs[design]());
                Finish(batch, Score(current.Value.SimulationTrial, batch, stop.Token));
            }
        }
        catch (Exception error)
        {
            // The first failure is the cause; the other threads then fail by cancellation.
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            stop.Cancel();
        }
    }

    private Tally[] Score(SimulationTrial trial, int batch, CancellationToken cancellation)
    {
        var (tallies, numbers) = (new Tally[trial.Width], new double[trial.Width]);
        var (first, count) = schedule.ReplicationsOf(batch);
        for (var replication = first; replication < first + count; replication++)
        {
            cancellation.ThrowIfCancellationRequested();
            Array.Fill(numbers, double.NaN);
            trial.Run(new(schedule.Seed, replication), numbers, cancellation);
            for (var k = 0; k < numbers.Length; k++)
            {
                tallies[k] += Tally.Of(numbers[k]);
            }
        }

        return tallies;
    }

    private void Finish(int batch, Tally[] tallies)
    {
        lock (gate)
        {
            checkpoint?.Append(batch, tallies);
            finished[batch] = tallies;
            done += schedule.ReplicationsOf(batch).Count;
            options.Progress?.Report(new(done, total));
        }
    }
}
