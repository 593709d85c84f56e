using System.CommandLine;
using SpatialDsl.Cli.Options;
using SpatialDsl.Cli.Output;
using SpatialDsl.IO;
using SpatialDsl.Reports;

namespace SpatialDsl.Cli.Commands;

internal sealed class CompareCommand : ToolCommand
{
    private readonly SpecListArgument specs = new(
        "Names from 'spatialdsl list', .spatial files, folders of them, or specs. With none, a set that suits the data."
    );
    private readonly InputOptions input = new();
    private readonly EstimationOptions estimation = new();
    private readonly ReportOptions report = new();
    private readonly HtmlOptions html = new();
    private readonly TextOption origins = new(
        "--origins",
        "N",
        "Fit and forecast --holdout periods from N origins."
    );
    private readonly TextOption step = new("--step", "PERIODS", "The periods from one origin to the next. The default is 1.");
    private readonly TextOption output = new("--out", "FILE", "Write every forecast from every origin as CSV.");
    private readonly TextOption window = new("--window", "PERIODS", "Fit only the last periods before each origin.");
    private readonly TextOption level = new(
        "--level",
        "P",
        "The probability that an interval should cover. The default is 0.95."
    );
    private readonly TextOption variance = new(
        "--dm-variance",
        "KIND",
        "Diebold-Mariano's variance: by unit (the default), cell or period."
    );
    private readonly TextOption threads = new(
        "--threads",
        "N",
        "The most fits to run at once. The default is one for each processor."
    );

    public CompareCommand()
        : base("compare", "Set models side by side: estimates, likelihoods and forecast errors.")
    {
        Add(specs);
        AddOptions([
            .. input.All,
            .. estimation.All,
            origins,
            step,
            window,
            level,
            variance,
            threads,
            output,
            .. report.All,
            .. html.All,
        ]);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "compare --example cigarettes --holdout 5",
            "compare Re ReSar \"u = RE + AR1(SMA(W))\" --example productivity --holdout 2 --origins 5 --format markdown",
        ];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var (format, digits) = report.Read(parsed, parsed.GetValue(Json));
        var options = Read(parsed, terminal);
        var (named, inputs) = specs.Load(input, parsed, terminal);
        string?[] written = [output.Text(parsed)], read = [.. specs.Paths(parsed), .. inputs.Files];
        if (written[0] is not null && options.Holdout == 0)
        {
            throw new InputException("There are no forecasts for --out to write. Add --holdout PERIODS.");
        }

        OutputFile.Check(written, read);
        var page = html.Prepare(parsed, inputs.Whole, inputs, (written, read), terminal);
        var estimators = named.Count > 0 ? named : DefaultModels(inputs, options);
        var models = estimators.Select(each => (each, inputs.FormulaFor(each))).ToList();
        Comparison comparison;
        using (var bar = terminal.ErrorIsScreen ? new ProgressBar(terminal.Error) : null)
        {
            comparison = Comparison.RunEach(models, inputs.Whole, inputs.Weights, options with { Progress = bar });
        }

        terminal.Warn(new ComparisonReport(comparison).Warnings);
        Save(written[0], writer => new TableReport(comparison.ForecastsTable()).WriteCsv(writer));
        page?.Write(
            new(comparison) { Warnings = terminal.Warnings },
            report.HasDigits(parsed) ? digits : ReportOptions.UsualDigits
        );
        terminal.Warn(
            comparison
                .Models.Where(model => model.Failure is not null)
                .Select(model =>
                    $"{model.Estimator.Name} failed{(model.Fit is null ? "" : " to forecast")}. The report says why."
                )
        );
        var printed = new ComparisonReport(comparison) { Warnings = ReportOptions.WarningsWithin(format, terminal) };
        ReportOptions.Print(printed.Render(format, digits), format, terminal);
        return ExitStatus.Done;
    }

    /// <summary>A model that is not a spec has only its forecasts to compare.</summary>
    private static List<Estimator> DefaultModels(Dataset inputs, ComparisonOptions options) =>
        [
            .. Comparison
                .DefaultModels(inputs.Sample, inputs.Weights, options.Fit.Season)
                .Where(each => each.HasSpec || options.Holdout > 0),
        ];

    private ComparisonOptions Read(ParseResult parsed, Terminal terminal) =>
        new()
        {
            Holdout = input.Holdout.WholeNumber(parsed) ?? 0,
            Origins = origins.WholeNumber(parsed) ?? 1,
            Step = step.WholeNumber(parsed) ?? 1,
            Window = window.WholeNumber(parsed),
            Level = level.Probability(parsed) ?? 0.95,
            Variance = variance.Choice<DieboldMarianoVariance>(parsed, "unit, cell or period") ?? DieboldMarianoVariance.Unit,
            Threads = threads.WholeNumber(parsed),
            Fit = estimation.Read(parsed, terminal),
        };
}
