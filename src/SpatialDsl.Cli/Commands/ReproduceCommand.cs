using System.CommandLine;
using SpatialDsl.Cli.Options;
using SpatialDsl.Cli.Output;
using SpatialDsl.Cli.Studies;
using SpatialDsl.Experiments.Papers;

namespace SpatialDsl.Cli.Commands;

internal sealed class ReproduceCommand : ToolCommand
{
    private readonly Argument<string> paper = new("PAPER")
    {
        Description = "baltagi-liu, baltagi-bresson-pirotte, baltagi-pirotte or goulard.",
    };
    private readonly RepeatedOption table = new(
        "--table",
        "K",
        "The number of a table in the paper. The default is all of them."
    );
    private readonly RunSettings run = new();

    public ReproduceCommand()
        : base("reproduce", "Run a paper's Monte Carlo tables, and print our figures beside the published ones.")
    {
        Add(paper);
        AddOptions([table, .. run.All]);
    }

    public override IReadOnlyList<string> Examples =>
        ["reproduce baltagi-liu --table 4 --replications 100", "reproduce baltagi-pirotte --out ours.csv"];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var (chosen, options) = (Paper.Get(parsed.GetRequiredValue(paper)), run.Read(parsed, terminal));
        var tables = Array.ConvertAll(table.Texts(parsed), text => new Setting("table", text, table.Name).Whole(1));
        OutputPaths.Check([run.Output(parsed), options.Checkpoint], []);
        Reproduction result;
        var clock = new RunClock(terminal, TimeProvider.System);
        using (clock)
        {
            result = Reproduction.Run(
                chosen,
                tables,
                run.Replications(parsed) ?? 1000,
                run.Seed(parsed) ?? 1,
                options with
                {
                    Progress = clock,
                }
            );
        }

        ReproductionData.Ours(result).Save(run.Output(parsed));
        if (parsed.GetValue(Json))
        {
            JsonOutput.Write(terminal.Output, json => ReproductionData.WriteJson(json, result));
        }
        else
        {
            terminal.Print(new ReproductionText(result).Lines());
        }

        terminal.Output.Flush();
        terminal.Complain(Say.Text($"Elapsed: {clock.Seconds:F1} s."));
        terminal.Warn(ExperimentReport.Warnings(result.Failed, result.NotConverged));
        return ExitStatus.Done;
    }
}
