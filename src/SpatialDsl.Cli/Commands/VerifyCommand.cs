using System.CommandLine;
using SpatialDsl.Cli.Options;

namespace SpatialDsl.Cli.Commands;

internal sealed class VerifyCommand : ToolCommand
{
    private readonly SpecArgument spec = new();
    private readonly TextOption seed = new(
        "--seed",
        "N",
        "The seed of the made-up data, weights and parameters. The default is 1."
    );

    public VerifyCommand()
        : base("verify", "Check a spec's generated code and its method against the dense textbook formulas.")
    {
        Add(spec);
        AddOptions([seed]);
    }

    public override IReadOnlyList<string> Examples => ["verify ReSarAr1", "verify \"u = RE(SMA(W)) + AR1(SAR(M))\" --seed 7"];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var number = seed.WholeNumber(parsed) ?? 1;
        var report = VerificationReport.Run(spec.Compile(parsed), number);
        Print(report, parsed, terminal);
        return StatusOf(report);
    }

    internal static int StatusOf(VerificationReport report) => report.Agrees ? ExitStatus.Done : ExitStatus.Failed;
}
