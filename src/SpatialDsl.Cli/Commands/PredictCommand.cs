using System.CommandLine;
using SpatialDsl.Cli.Options;
using SpatialDsl.IO;
using SpatialDsl.Reports;
using SpatialDsl.Scripting;

namespace SpatialDsl.Cli.Commands;

internal sealed class PredictCommand : ToolCommand
{
    private const string Predictors =
        "BP (the default), trend or TC; in sample also TS; out of sample also BPW, BPN, TS1, TC1, BP1, BPW1 or BPN1";
    private readonly SpecArgument spec = new() { Arity = ArgumentArity.ZeroOrOne };
    private readonly InputOptions input = new();
    private readonly EstimationOptions estimation = new();
    private readonly HtmlOptions html = new();
    private readonly TermFileOptions terms = new();
    private readonly TextOption model = new("--model", "FILE", "A fit from 'fit --save', in place of SPEC and the data.");
    private readonly TextOption future = new("--future", "FILE", "The regressors of later periods, in the columns of the data.");
    private readonly TextOption horizon = new("--horizon", "PERIODS", "Forecast so many periods after the last, with no file.");
    private readonly TextOption level = new(
        "--level",
        "P",
        "The probability that an interval should cover. The default is 0.95."
    );
    private readonly TextOption predictor = new("--predictor", "NAME", $"{Predictors}.");
    private readonly Option<bool> inSample = new("--in-sample") { Description = "Predict the observed cells instead." };
    private readonly TextOption output = new("--out", "FILE", "Write the predictions as CSV, or as JSON if FILE ends in .json.");

    public PredictCommand()
        : base("predict", "Estimate a model, then predict empty responses, held-out periods and the future.")
    {
        Add(spec);
        AddOptions(
            [
                .. input.All,
                .. estimation.All,
                model,
                future,
                horizon,
                level,
                predictor,
                inSample,
                output,
                .. terms.All,
                .. html.All,
            ]
        );
    }

    public override IReadOnlyList<string> Examples =>
        [
            "predict \"u = RE + AR1(SAR(W))\" --example cigarettes --holdout 5",
            "predict Demand.spatial --data sales.csv --unit state --time year --weights states.gal --future plan.csv --out forecast.csv",
            "predict --model demand.json --future plan.csv",
            "predict Lag --example columbus --predictor TS --in-sample",
        ];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var probability = level.Probability(parsed) ?? 0.95;
        var chosen = predictor.Choice<Predictor>(parsed, Predictors);
        var path = output.Text(parsed);
        var (estimator, obtain, futures, read, inputs) = model.Text(parsed) is { } saved
            ? FromSavedFit(saved, parsed, terminal)
            : FromData(parsed, terminal);
        string?[] written = [path, .. terms.Paths(parsed, estimator)];
        OutputFile.Check(written, read);
        var page = html.Prepare(parsed, inputs?.Sample ?? obtain().Sample, inputs, (written, read), terminal);
        var ahead = horizon.WholeNumber(parsed) ?? 0;
        if ((futures.Length > 0 || ahead > 0) && (parsed.GetValue(inSample) || chosen is not (null or Predictor.BP)))
        {
            throw new InputException(
                "Later periods are forecast by BP, out of sample. Leave out --predictor and --in-sample, or else --holdout, --horizon and --future."
            );
        }

        var fit = obtain();
        var options = new PredictOptions
        {
            Future = futures,
            Horizon = ahead,
            Level = probability,
            Predictor = chosen ?? Predictor.BP,
        };
        var predictions = parsed.GetValue(inSample) ? null : fit.Predict(options);

        // A predictor that was asked for by name, with nothing missing, can only be meant in sample.
        if (predictions is null || (chosen is not null && predictions.Count == 0 && futures.Length == 0))
        {
            predictions = fit.PredictInSample(options.Level, options.Predictor);
        }

        terminal.Warn(predictions.Warnings);
        if (predictions.Count == 0)
        {
            terminal.Warn(
                "There is nothing to predict. Give --horizon, --holdout, --future or --in-sample, or add rows with an empty response to the data."
            );
        }

        var report = new FitReport(fit)
        {
            Predictions = predictions,
            PredictionsFile = path,
            Abridge = terminal.OutputIsScreen,
            Warnings = terminal.Warnings,
        };
        var isJson = ".json".Equals(Path.GetExtension(path), StringComparison.OrdinalIgnoreCase);
        Save(path, isJson ? report.WriteJson : report.WriteCsv);
        terms.Write(parsed, fit, predictions);
        page?.Write(report);
        Print(report, parsed, terminal);
        return ExitStatus.Done;
    }

    private Job FromData(ParseResult parsed, Terminal terminal)
    {
        var source = parsed.GetValue(spec) is null
            ? throw new InputException($"predict needs a SPEC, or --model FILE. {spec.Description}")
            : spec.Read(parsed);
        var estimator = SpecCompiler.CompileSource(source);
        var inputs = input.Load(parsed, [estimator], terminal);
        var later = future.Text(parsed) is { } file ? inputs.ReadFuture(file) : null;
        return new(
            estimator,
            () => estimation.Fit(estimator, inputs, parsed, terminal),
            [.. new[] { inputs.HeldOut, later }.OfType<Panel>()],
            [source.Path, .. inputs.Files],
            inputs
        );
    }

    private Job FromSavedFit(string path, ParseResult parsed, Terminal terminal)
    {
        var fit = SavedModel.Load(
            path,
            parsed,
            input.All.Except(input.Format.All).Concat(estimation.All),
            parsed.GetValue(spec) is not null
        );
        terminal.Warn(fit.Warnings);
        var file = future.Text(parsed);
        return new(
            fit.Estimator,
            () => fit,
            file is null ? [] : [SavedModel.LoadFuture(fit, file, input.Format.Read(parsed, terminal), terminal)],
            [path, file]
        );
    }

    /// <summary>The fit is put off until the options have been checked, as it may be long.</summary>
    private sealed record Job(
        Estimator Model,
        Func<FittedModel> Fit,
        Panel[] Futures,
        string?[] FilesRead,
        Dataset? Inputs = null
    );
}
