using System.CommandLine;
using SpatialDsl.Cli.Options;
using SpatialDsl.Cli.Output;
using SpatialDsl.Experiments;
using SpatialDsl.IO;

namespace SpatialDsl.Cli.Commands;

internal sealed class ExperimentCommand : ToolCommand
{
    private readonly Argument<string> study = new("STUDY")
    {
        Description = "A file that names a true model, its parameters and the competing models.",
    };
    private readonly RunSettings run = new();
    private readonly TextOption shard = new("--shard", "I/N", "Run only share I of N, into the --checkpoint file.");
    private readonly Option<string[]> merge = new("--merge")
    {
        HelpName = "FILE...",
        Description = "Run nothing, and report from the checkpoints of all the shards.",
        AllowMultipleArgumentsPerToken = true,
    };

    public ExperimentCommand()
        : base("experiment", "Run a Monte Carlo study of competing forecasts.")
    {
        Add(study);
        AddOptions([.. run.All, shard, merge]);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "experiment serial.study --checkpoint serial.part --out results.csv",
            "experiment serial.study --shard 1/2 --checkpoint 1.part",
            "experiment serial.study --merge 1.part 2.part",
        ];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var (options, parts, share) = (run.Read(parsed, terminal), parsed.GetValue(merge) ?? [], ReadShard(parsed));
        RequireOneMode(parsed, options, parts.Length > 0, share is not null);
        var file = StudyFile.Read(parsed.GetRequiredValue(study), terminal.Warn);
        var experiment = file.Experiment with
        {
            Replications = run.Replications(parsed) ?? file.Experiment.Replications,
            Seed = run.Seed(parsed) ?? file.Experiment.Seed,
        };
        OutputFile.Check([run.Output(parsed), options.Checkpoint], [.. file.Files, .. parts]);
        IReadOnlyList<ExperimentResult> results;
        using (var clock = new RunClock(terminal, TimeProvider.System))
        {
            if (share is var (index, count))
            {
                experiment.RunShard(index, count, options with { Progress = clock });
                return ExitStatus.Done;
            }

            results = parts.Length > 0 ? experiment.Merge(parts) : experiment.Run(options with { Progress = clock });
        }

        var report = new ExperimentReport(experiment, results);
        Save(run.Output(parsed), report.WriteCsv);
        terminal.Warn(report.Warnings);
        Print(report, parsed, terminal);
        return ExitStatus.Done;
    }

    private (int Index, int Count)? ReadShard(ParseResult parsed) =>
        shard.Text(parsed) is not { } text ? null
        : text.Split('/') is [var left, var right]
        && int.TryParse(left, out var index)
        && int.TryParse(right, out var count)
        && index >= 1
        && index <= count
            ? (index, count)
        : throw shard.Refuse(text, "I/N with I from 1 to N, such as 3/8");

    private void RequireOneMode(ParseResult parsed, RunOptions options, bool merges, bool isShard)
    {
        var fault =
            merges && (isShard || options.Checkpoint is not null) ? "--merge runs nothing. Leave out --shard and --checkpoint."
            : isShard && options.Checkpoint is null ? "--shard needs a file for its results. Add --checkpoint FILE."
            : isShard && (run.Output(parsed) is not null || parsed.GetValue(Json))
                ? "A shard has no figures of its own. Give --out or --json to the --merge."
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }
}
