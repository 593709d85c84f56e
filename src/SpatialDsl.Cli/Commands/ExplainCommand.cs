using System.CommandLine;
using SpatialDsl.Cli.Options;
using SpatialDsl.Reports;
using SpatialDsl.Scripting;

namespace SpatialDsl.Cli.Commands;

internal sealed class ExplainCommand : ToolCommand
{
    private readonly SpecArgument spec = new();
    private readonly Option<bool> code = new("--code") { Description = "Print the generated C# instead." };

    public ExplainCommand()
        : base("explain", "Show a model in equations, and the algebra chosen for it.")
    {
        Add(spec);
        AddOptions([code]);
    }

    public override IReadOnlyList<string> Examples => ["explain General", "explain \"u = RE + SMA(W)\" --code"];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var source = spec.Read(parsed);
        var report = new ModelReport(source) { Code = parsed.GetValue(code) ? SpecCompiler.GeneratedCode(source) : null };
        Print(report, parsed, terminal);
        return ExitStatus.Done;
    }
}
