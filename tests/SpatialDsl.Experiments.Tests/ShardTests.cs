using static SpatialDsl.Experiments.Tests.Given;

namespace SpatialDsl.Experiments.Tests;

public sealed class ShardTests : IDisposable
{
    private static readonly Experiment Study = new(new(ReSar.Estimator) { Weights = Weights.Lattice(3, 4), Periods = 4 })
    {
        Grid = One<IReadOnlyList<double>>("lambda", [0.2, 0.7]),
        Models = [ReSar.Estimator, Fe.Estimator],
        Replications = 70,
    };

    private static readonly string[] Single = Bits(Study.Run(new() { Threads = 1 }));
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void Threads_change_no_bit() => Assert.Equal(Single, Bits(Study.Run(new() { Threads = 3 })));

    [Theory]
    [InlineData(3)]
    [InlineData(9)]
    public void Merged_shards_equal_the_single_run(int count) =>
        Assert.Equal(Single, Bits(Study.Merge(Shards(count).AsEnumerable().Reverse())));

    [Fact]
    public void An_interrupted_run_resumes_past_a_torn_record()
    {
        using var stop = new CancellationTokenSource();
        var options = new RunOptions { Checkpoint = In("part"), Threads = 1 };
        Assert.Throws<OperationCanceledException>(() =>
            Study.Run(
                options with
                {
                    CancellationToken = stop.Token,
                    Progress = new Listener(progress => (progress.Done >= 60 ? stop : null)?.Cancel()),
                }
            )
        );
        File.WriteAllText(In("part"), File.ReadAllText(In("part"))[..^40]);

        List<RunProgress> reports = [];
        Assert.Equal(Single, Bits(Study.Run(options with { Progress = new Listener(reports.Add) })));
        Assert.Equal((new RunProgress(40, 140), new RunProgress(140, 140)), (reports[0], reports[^1]));
        Assert.Equal(Single, Bits(Study.Merge([In("part")])));
    }

    [Fact]
    public void A_torn_header_starts_afresh()
    {
        File.WriteAllText(In("part"), "spatialdsl-check");

        Assert.Equal(Single, Bits(Study.Run(new() { Checkpoint = In("part") })));
    }

    [Fact]
    public void A_damaged_record_is_never_used()
    {
        var files = Shards(2);
        var lines = File.ReadAllLines(files[0]);
        lines[2] = lines[2].Replace("AAAA", "AAAB");
        File.WriteAllLines(files[0], lines);

        AssertRefused("unfinished or damaged", () => Study.Merge(files));
        Assert.Equal(Single, Bits(Study.Merge(Shards(2))));
    }

    [Fact]
    public void Any_other_study_is_refused()
    {
        var options = new RunOptions { Checkpoint = In("part") };
        Study.Run(options);
        var (truth, before) = (Study.Truth, File.ReadAllText(In("part")));
        Simulation[] truths =
        [
            truth with
            {
                Weights = Weights.Lattice(4, 3),
            },
            truth with
            {
                Periods = 5,
            },
            truth with
            {
                Model = SarRe.Estimator,
            },
            truth with
            {
                Parameters = Values("sigma2_mu=2"),
            },
            truth with
            {
                Coefficients = Values("x=2"),
            },
            truth with
            {
                Formula = "y ~ x + z",
            },
            truth with
            {
                Regressors = One("x", "uniform(0, 1)"),
            },
            truth with
            {
                Effects = EffectDistribution.ChiSquared(1),
            },
            truth with
            {
                Groups = One<IReadOnlyList<int>>("g", [6, 6]),
            },
        ];
        Experiment[] others =
        [
            Study with
            {
                Seed = 2,
            },
            Study with
            {
                Replications = 71,
            },
            Study with
            {
                Level = 0.9,
            },
            Study with
            {
                Horizons = [2],
            },
            Study with
            {
                Models = [ReSar.Estimator, Re.Estimator],
            },
            Study with
            {
                Grid = One<IReadOnlyList<double>>("lambda", [0.7, 0.2]),
            },
            .. truths.Select(other => Study with { Truth = other }),
        ];

        Assert.All(others, other => AssertRefused("different study", () => other.Run(options)));
        AssertRefused("different study", () => others[0].Merge([In("part")]));
        Assert.Equal(before, File.ReadAllText(In("part")));
    }

    [Fact]
    public void A_merge_needs_each_shard_of_one_split_once()
    {
        var (thirds, halves) = (Shards(3), Shards(2));

        AssertRefused("lacks shard 2/3", () => Study.Merge([thirds[0], thirds[2]]));
        AssertRefused("Shard 1/3 is given twice", () => Study.Merge([.. thirds, thirds[0]]));
        AssertRefused("one split", () => Study.Merge([halves[0], thirds[1]]));
        AssertRefused("nothing to merge", () => Study.Merge([]));
        AssertRefused("Cannot open", () => Study.Merge([In("absent")]));
        AssertRefused("holds shard 1/3", () => Study.RunShard(2, 3, new() { Checkpoint = thirds[0] }));
        AssertRefused("no shard 0/3", () => Study.RunShard(0, 3, new() { Checkpoint = thirds[0] }));
    }

    [Fact]
    public void A_file_that_is_no_checkpoint_or_is_in_use_is_left_alone()
    {
        File.WriteAllText(In("notes"), "notes");
        AssertRefused("not a checkpoint", () => Study.Run(new() { Checkpoint = In("notes") }));
        Assert.Equal("notes", File.ReadAllText(In("notes")));

        var options = new RunOptions { Checkpoint = In("part") };
        AssertRefused("no other run", () => Study.Run(options with { Progress = new Listener(_ => Study.Run(options)) }));
    }

    private static string[] Bits(IEnumerable<ExperimentResult> results) =>
        [
            .. results.Select(result =>
                $"{result.Parameters["lambda"]} {result.Model} {result.Rmse} {result.Mae} {result.Bias} {result.Coverage} {result.Scored}"
            ),
        ];

    private string In(string name) => Path.Join(folder.FullName, name);

    private string[] Shards(int count)
    {
        string[] files = [.. Enumerable.Range(1, count).Select(index => In($"{index}-of-{count}"))];
        for (var index = 1; index <= count; index++)
        {
            Study.RunShard(index, count, new() { Checkpoint = files[index - 1] });
        }

        return files;
    }

    private sealed class Listener(Action<RunProgress> listen) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) => listen(value);
    }
}
