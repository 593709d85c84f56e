using System.CommandLine;
using SpatialDsl.Cli.Options;
using SpatialDsl.Cli.Output;
using SpatialDsl.IO;
using SpatialDsl.Reports;

namespace SpatialDsl.Cli.Commands;

internal sealed class TestCommand : ToolCommand
{
    private const string Kinds = "unit, period, two-way or none";
    private readonly SpecListArgument specs = new(
        "Two nested specs, for their likelihood ratio. With none, or one such as Fe, every test that applies to the data."
    )
    {
        OneSpecTakesWeights = true,
    };
    private readonly TextOption effects = new(
        "--effects",
        "KIND",
        $"The fixed effects that the tests allow for: {Kinds}. The default is those that are evident."
    );
    private readonly InputOptions input = new();
    private readonly EstimationOptions estimation = new();
    private readonly ReportOptions report = new();

    public TestCommand()
        : base("test", "Test for effects, spatial or serial correlation and heteroskedasticity, or one spec against another.")
    {
        Add(specs);
        AddOptions([.. input.All, effects, .. estimation.All, .. report.All]);
    }

    public override IReadOnlyList<string> Examples =>
        ["test --example productivity", "test --example cigarettes --effects unit", "test Re ReSar --example productivity"];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        if (estimation.HasStandardErrors(parsed))
        {
            throw new InputException(
                "--se changes none of these tests. Leave it out, or for a robust test of some estimates, give --se and --wald to fit."
            );
        }

        var (format, digits) = report.Read(parsed, parsed.GetValue(Json));
        var (estimators, inputs) = specs.Load(input, parsed, terminal);
        var asked = Effects(parsed);
        var output = estimators.Count switch
        {
            > 0 when asked is not null => throw new InputException(
                "--effects applies only without specs, as a spec has its own. Write FE or FE(time) there, or leave the specs out."
            ),
            0 or 1 => AllTests(estimators.FirstOrDefault(), asked, inputs, parsed, terminal),
            2 => LikelihoodRatio(estimators, inputs, parsed, terminal),
            var count => throw new InputException(
                $"test takes two specs, for their likelihood ratio, or else one or none, and was given {count}. To set more side by side, use compare."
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

    private FixedEffects? Effects(ParseResult parsed) =>
        effects.Text(parsed)?.ToUpperInvariant() switch
        {
            null => null,
            "NONE" => FixedEffects.None,
            "UNIT" => FixedEffects.Unit,
            "PERIOD" or "TIME" => FixedEffects.Period,
            "TWO-WAY" or "BOTH" => FixedEffects.TwoWay,
            _ => throw effects.Refuse(effects.Text(parsed)!, Kinds),
        };

    private HypothesisReport AllTests(
        Estimator? model,
        FixedEffects? asked,
        Dataset inputs,
        ParseResult parsed,
        Terminal terminal
    )
    {
        if (estimation.All.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } idle)
        {
            throw new InputException($"{idle.Name} applies only to the likelihood ratio. Name two specs, or leave it out.");
        }

        var (panel, weights, formula) = (inputs.Sample, inputs.Weights, inputs.FormulaFor(model ?? Pooled.Estimator));
        return HypothesisReport.Of(
            model is not null ? SpecificationTests.RunFor(model, panel, weights, formula, terminal.Cancellation)
            : asked is { } kind ? SpecificationTests.RunUnder(kind, panel, weights, formula!, terminal.Cancellation)
            : SpecificationTests.Run(panel, weights, formula!, terminal.Cancellation)
        );
    }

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
