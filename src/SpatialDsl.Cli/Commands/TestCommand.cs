using System.CommandLine;
using SpatialDsl.Cli.Options;
using SpatialDsl.Cli.Output;
using SpatialDsl.IO;
using SpatialDsl.Reports;

namespace SpatialDsl.Cli.Commands;

internal sealed class TestCommand : ToolCommand
{
    private readonly SpecListArgument specs = new(
        "Two nested specs, for their likelihood ratio. With none, every test that applies to the data."
    );
    private readonly InputOptions input = new();
    private readonly EstimationOptions estimation = new();
    private readonly ReportOptions report = new();

    public TestCommand()
        : base("test", "Test for unit effects and spatial or serial correlation, or one spec against another.")
    {
        Add(specs);
        AddOptions([.. input.All, .. estimation.All, .. report.All]);
    }

    public override IReadOnlyList<string> Examples => ["test --example productivity", "test Re ReSar --example productivity"];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var (format, digits) = report.Read(parsed, parsed.GetValue(Json));
        var (estimators, inputs) = specs.Load(input, parsed, terminal);
        var output = estimators.Count switch
        {
            0 => AllTests(inputs, parsed, terminal),
            2 => LikelihoodRatio(estimators, inputs, parsed, terminal),
            var count => throw new InputException(
                $"test takes two specs, for their likelihood ratio, or none, and was given {count}. To set more side by side, use compare."
            ),
        };
        terminal.Warn(output.Warnings);
        ReportOptions.Print(
            output.WithWarnings(ReportOptions.WarningsWithin(format, terminal)).Render(format, digits),
            format,
            terminal
        );
        return ExitStatus.Done;
    }

    private HypothesisReport AllTests(Dataset inputs, ParseResult parsed, Terminal terminal) =>
        estimation.All.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } idle
            ? throw new InputException($"{idle.Name} applies only to the likelihood ratio. Name two specs, or leave it out.")
            : HypothesisReport.Of(
                SpecificationTests.Run(inputs.Sample, inputs.Weights, inputs.FormulaFor(Pooled.Estimator)!, terminal.Cancellation)
            );

    private HypothesisReport LikelihoodRatio(List<Estimator> estimators, Dataset inputs, ParseResult parsed, Terminal terminal)
    {
        using var bar = terminal.ErrorIsScreen ? new ProgressBar(terminal.Error) : null;
        var options = new ComparisonOptions { Fit = estimation.Read(parsed, terminal), Progress = bar };
        var both = Comparison.RunEach(
            [.. estimators.Select(each => (each, inputs.FormulaFor(each)))],
            inputs.Sample,
            inputs.Weights,
            options
        );
        return HypothesisReport.LikelihoodRatio(both);
    }
}
