using System.CommandLine;
using SpatialDsl.Cli.Options;
using SpatialDsl.IO;
using SpatialDsl.Reports;
using SpatialDsl.Scripting;

namespace SpatialDsl.Cli.Commands;

internal sealed class FitCommand : ToolCommand
{
    private readonly SpecArgument spec = new();
    private readonly InputOptions input = new();
    private readonly EstimationOptions estimation = new();
    private readonly ReportOptions layout = new();
    private readonly RepeatedOption combine = new(
        "--combine",
        "SUM",
        "Estimate a function of the estimates, as in --combine \"x + x:z\"."
    );
    private readonly RepeatedOption wald = new(
        "--wald",
        "EQUATIONS",
        "Test restrictions jointly, as in --wald \"x = z, gamma = 0\"."
    );
    private readonly HtmlOptions html = new();
    private readonly TermFileOptions terms = new();
    private readonly TextOption save = new("--save", "FILE", "Write the fit as JSON, for 'predict --model'.");
    private readonly TextOption residuals = new("--residuals", "FILE", "Write each cell's fitted value and residual as CSV.");
    private readonly TextOption effects = new(
        "--effects",
        "FILE",
        "Write each unit's predicted effect and its standard error as CSV."
    );

    public FitCommand()
        : base("fit", "Estimate a model.")
    {
        Add(spec);
        AddOptions(
            [.. input.All, .. estimation.All, combine, wald, .. layout.All, save, residuals, effects, .. terms.All, .. html.All]
        );
    }

    public override IReadOnlyList<string> Examples =>
        [
            "fit ReSar --example productivity",
            "fit \"u = FE + AR1(SAR(W))\" --example cigarettes --fix rho=0.9 --holdout 5",
            "fit LocalTrend --example cigarettes --holdout 5",
            "fit DynamicFe --example cigarettes --se unit --wald \"eta = -gamma*tau\" --format latex",
            "fit ReSar --data sales.csv --unit state --time year --weights states.gal --formula \"log(sales) ~ log(price)\"",
        ];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var (format, digits) = layout.Read(parsed, parsed.GetValue(Json));
        if (format == ReportFormat.Json && layout.HasDigits(parsed))
        {
            throw new InputException("The JSON of a fit has all the digits. Leave out --digits, or choose another format.");
        }

        var source = spec.Read(parsed);
        var estimator = SpecCompiler.CompileSource(source);
        var inputs = input.Load(parsed, [estimator], terminal);
        var (savePath, residualsPath, effectsPath) = (save.Text(parsed), residuals.Text(parsed), effects.Text(parsed));
        (string?[] Written, string?[] Read) files = (
            [savePath, residualsPath, effectsPath, .. terms.Paths(parsed, estimator)],
            [source.Path, .. inputs.Files]
        );
        OutputFile.Check(files.Written, files.Read);
        var page = html.Prepare(parsed, inputs.Sample, inputs, files, terminal);
        if (effectsPath is not null && !estimator.HasEffects)
        {
            throw new InputException(
                $"{estimator.Name} has no effects to write. Leave out --effects, or choose a model with RE or FE."
            );
        }

        var fit = estimation.Fit(estimator, inputs, parsed, terminal);
        var (combinations, tests) = (
            combine.Texts(parsed).Select(fit.Combine).ToList(),
            wald.Texts(parsed).Select(fit.WaldTest).ToList()
        );
        var forecast = inputs.HeldOut is null ? null : fit.Forecast(inputs.HeldOut);
        terminal.Warn(forecast?.Warnings ?? []);
        if (savePath is not null)
        {
            FitFile.Write(fit, savePath);
        }

        Save(residualsPath, writer => new TableReport(fit.FittedValuesTable()).WriteCsv(writer));
        Save(effectsPath, writer => new TableReport(fit.EffectsTable()).WriteCsv(writer));
        terms.Write(parsed, fit, forecast);
        var report = new FitReport(fit)
        {
            Predictions = forecast,
            ListPredictions = false,
            Combinations = combinations,
            Tests = tests,
            Warnings = terminal.Warnings,
        };
        page?.Write(report);
        if (format == ReportFormat.Table && !layout.HasDigits(parsed))
        {
            Print(report, parsed, terminal);
        }
        else
        {
            ReportOptions.Print(report.Render(format, digits), format, terminal);
        }
        return ExitStatus.Done;
    }
}
