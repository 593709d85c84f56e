using System.CommandLine;
using System.Globalization;
using SpatialDsl.Cli.Options;
using SpatialDsl.Cli.Output;
using SpatialDsl.Experiments;
using SpatialDsl.IO;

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
        var clock = new RunClock(terminal, TimeProvider.System);
        var defaults = new ReproductionOptions();
        var options = new ReproductionOptions
        {
            Run = run.Read(parsed, terminal) with { Progress = clock },
            Tables = Array.ConvertAll(table.Texts(parsed), TableNumber),
            Replications = run.Replications(parsed) ?? defaults.Replications,
            Seed = run.Seed(parsed) ?? defaults.Seed,
        };
        OutputFile.Check([run.Output(parsed), options.Run.Checkpoint], []);
        ReproductionReport report;
        using (clock)
        {
            report = ReproductionReport.Run(parsed.GetRequiredValue(paper), options);
        }

        Save(run.Output(parsed), report.WriteCsv);
        Print(report, parsed, terminal);
        terminal.Output.Flush();
        terminal.Complain(FormattableString.Invariant($"Elapsed: {clock.Seconds:F1} s."));
        terminal.Warn(report.Warnings);
        return ExitStatus.Done;
    }

    private int TableNumber(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number >= 1
            ? number
            : throw new InputException($"{table.Name} cannot be '{text}'. Give a whole number from 1 up.");
}
