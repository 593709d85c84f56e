using System.Collections.ObjectModel;
using SpatialDsl.Experiments.Running;

namespace SpatialDsl.Experiments;

/// <summary>
/// A Monte Carlo study: panels are drawn from a true model, and competing models forecast their last periods.
/// Its results are the same to the last bit for any number of threads, shards and interruptions.
/// </summary>
/// <param name="Truth">What to draw. Its periods are the sample; those to forecast are drawn after them.</param>
public sealed record Experiment(Simulation Truth)
{
    /// <summary>The competitors. Each uses its spec's own formula, or else the truth's. The default is the true model alone.</summary>
    public IReadOnlyList<Estimator> Models
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>Values for some of the true parameters, in place of the truth's own. Every combination is run.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Grid
    {
        get;
        init => field = value.ToDictionary(pair => pair.Key, IReadOnlyList<double> (pair) => [.. pair.Value]).AsReadOnly();
    } = ReadOnlyDictionary<string, IReadOnlyList<double>>.Empty;

    /// <summary>How many periods ahead to forecast. The default is 1.</summary>
    public IReadOnlyList<int> Horizons
    {
        get;
        init => field = [.. value];
    } = [1];

    /// <summary>For each point of the grid. The default is 1,000.</summary>
    public int Replications { get; init; } = 1000;

    /// <summary>With a replication's number, it settles that replication's random numbers. The default is 1.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The probability that an interval should cover: 0.95 by default. Null skips the intervals, which is quicker.</summary>
    public double? Level { get; init; } = 0.95;

    /// <summary>Runs the whole study. The results are in order of grid point, model and horizon.</summary>
    /// <param name="options">Threads, checkpoint, progress and cancellation.</param>
    /// <exception cref="InputException">A setting is wrong, a model cannot be used on this design, or the checkpoint is not this study's.</exception>
    public IReadOnlyList<ExperimentResult> Run(RunOptions? options = null)
    {
        var study = new Study(this);
        return study.Results(study.Run(Shard.Whole, options ?? new()));
    }

    /// <summary>Runs one share of the study into the file that <see cref="RunOptions.Checkpoint"/> names.</summary>
    /// <param name="index">Which share, from 1.</param>
    /// <param name="count">How many shares there are.</param>
    /// <param name="options">They must name a checkpoint.</param>
    /// <exception cref="InputException">As for <see cref="Run"/>, or there is no such share or no checkpoint.</exception>
    public void RunShard(int index, int count, RunOptions options)
    {
        var shard = new Shard(index, count);
        if (!shard.IsValid || options.Checkpoint is null)
        {
            throw shard.IsValid
                ? new InputException("A shard keeps its results in its checkpoint. Name that file.")
                : Say.BadInput($"There is no shard {shard}. The n shards of a study are 1/n to n/n.");
        }

        new Study(this).Run(shard, options);
    }

    /// <summary>The results of <see cref="Run"/>, from the files of all the shards.</summary>
    /// <param name="checkpoints">One for each shard, in any order.</param>
    /// <exception cref="InputException">A shard is missing, repeated, unfinished or from another study.</exception>
    public IReadOnlyList<ExperimentResult> Merge(IEnumerable<string> checkpoints)
    {
        var study = new Study(this);
        return study.Results(study.Merge(checkpoints));
    }
}
