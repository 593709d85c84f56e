namespace SpatialDsl.Experiments.Running;

/// <summary>
/// A study cut into batches of replications, numbered design by design. One thread tallies a batch in order, and the
/// batches are added in order, so no bit of a result depends on threads, shards or interruptions.
/// </summary>
internal sealed class BatchSchedule
{
    private const int BatchSize = 20;
    private const int MostBatches = 5_000_000;
    private readonly int replications;
    private readonly int batchesEach;

    public BatchSchedule(IReadOnlyList<Func<SimulationTrial>> designs, int replications, int seed)
    {
        if (replications < 1 || (((long)replications + BatchSize - 1) / BatchSize * designs.Count) > MostBatches)
        {
            throw Say.BadInput($"replications cannot be {replications}. Give 1 to {MostBatches / designs.Count * BatchSize:N0}.");
        }

        (Designs, this.replications, Seed, batchesEach) = (
            designs,
            replications,
            seed,
            (replications + BatchSize - 1) / BatchSize
        );
        MemoryBudget.Require(
            24.0 * BatchCount * designs[0]().Width,
            "Keeping the study's scores",
            "Use fewer replications, models or horizons."
        );
    }

    public IReadOnlyList<Func<SimulationTrial>> Designs { get; }

    public int Seed { get; }

    public int BatchCount => Designs.Count * batchesEach;

    public int DesignOf(int batch) => batch / batchesEach;

    /// <summary>They count from 1 within each design, so all designs share their random numbers.</summary>
    public (int First, int Count) ReplicationsOf(int batch)
    {
        var before = batch % batchesEach * BatchSize;
        return (before + 1, Math.Min(BatchSize, replications - before));
    }

    /// <summary>Shards take the batches in turn, so that each gets its share of the slow designs.</summary>
    public IEnumerable<int> BatchesOf(Shard shard) => Enumerable.Range(0, BatchCount).Where(shard.Has);

    /// <summary>For each design, how each of its fits fared.</summary>
    public FitTallies[][] Total(IReadOnlyDictionary<int, Tally[]> batches) =>
        [
            .. Designs.Select(
                (create, design) =>
                {
                    var trial = create();
                    var total = Enumerable
                        .Range(design * batchesEach, batchesEach)
                        .Select(batch => batches[batch])
                        .Aggregate((sum, next) => [.. sum.Zip(next, (a, b) => a + b)]);
                    return Enumerable.Range(0, trial.Fits).Select(fit => trial.Read(total, fit)).ToArray();
                }
            ),
        ];
}

/// <summary>One of several shares of a study, counted from 1.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Whole => new(1, 1);

    public bool IsValid => Index >= 1 && Index <= Count;

    public bool Has(int batch) => batch % Count == Index - 1;

    public override string ToString() => Say.Text($"{Index}/{Count}");
}
