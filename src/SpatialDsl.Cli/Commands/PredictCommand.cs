using System.CommandLine;
using SpatialDsl.Cli.Options;
using SpatialDsl.IO;
using SpatialDsl.Reports;
using SpatialDsl.Scripting;

namespace SpatialDsl.Cli.Commands;

internal sealed class PredictCommand : ToolCommand
{
    private readonly SpecArgument spec = new() { Arity = ArgumentArity.ZeroOrOne };
    private readonly InputOptions input = new();
    private readonly EstimationOptions estimation = new();
    private readonly HtmlOptions html = new();
    private readonly TermFileOptions terms = new();
    private readonly TextOption model = new("--model", "FILE", "A fit from 'fit --save', in place of SPEC and the data.");
    private readonly TextOption future = new("--future", "FILE", "The regressors of later periods, in the columns of the data.");
    private readonly TextOption update = new("--update", "FILE", "With --model: new or revised rows, which join the fit's data.");
    private readonly TextOption save = new("--save", "FILE", "Save the fit, with any update, for 'predict --model'.");
    private readonly ForecastOptions forecast = new();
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
                update,
                save,
                future,
                .. forecast.All,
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
            "predict LocalTrend --example productivity --formula \"log(gsp) ~ 1\" --horizon 3 --scale original --total --total-by region",
            "predict --model demand.json --future plan.csv",
            "predict --model jobs.json --update june.csv --given nation.csv --horizon 18 --total-over year --save jobs-june.json",
            "predict Lag --example columbus --predictor TS --in-sample",
        ];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var options = forecast.Read(parsed, terminal);
        var (path, files, savePath, givenPath) = (
            output.Text(parsed),
            forecast.Files(parsed),
            save.Text(parsed),
            forecast.GivenPath(parsed)
        );
        var (estimator, obtain, futures, read, inputs) = model.Text(parsed) is { } saved
            ? FromSavedFit(saved, parsed, terminal)
            : FromData(parsed, terminal);
        string?[] written = [path, .. files.Select(file => file.Path), .. terms.Paths(parsed, estimator)];
        read = [.. read, givenPath];
        written = savePath == model.Text(parsed) ? written : [.. written, savePath];
        OutputFile.Check(written, read);
        var page = html.Prepare(parsed, inputs?.Sample ?? obtain().Sample, inputs, (written, read), terminal);
        var looksAhead = futures.Length > 0 || options.Horizon > 0;
        if (looksAhead && (options.InSample || options.Predictor != Predictor.BP))
        {
            throw new InputException(
                "Later periods are forecast by BP, out of sample. Leave out --predictor and --in-sample, or else --holdout, --horizon and --future."
            );
        }

        var fit = obtain();
        options = options with
        {
            Future = futures,
            Given = givenPath is null ? null : Dataset.ReadGiven(fit, givenPath, input.Reading(parsed, terminal)),
            Nowcast = options.Nowcast || fit.LastUpdate is not null,
        };
        var predictions = fit.Predict(options);
        var tables = files.ConvertAll(file => (file.Path, Table: file.Table(fit, options, predictions)));

        // A predictor that was asked for by name, with nothing missing, can only be meant in sample.
        if (forecast.NamesPredictor(parsed) && predictions.Count == 0 && !looksAhead)
        {
            predictions = fit.Predict(options with { InSample = true });
        }

        terminal.Warn(predictions.Warnings);
        if (predictions.Count + predictions.Totals.Count == 0 && savePath is null)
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
        tables.ForEach(file => Save(file.Path, new TableReport(file.Table).WriteCsv));
        terms.Write(parsed, fit, predictions);
        page?.Write(report);
        if (savePath is not null)
        {
            FitFile.Write(fit, savePath);
        }

        Print(report, parsed, terminal);
        return ExitStatus.Done;
    }

    private Job FromData(ParseResult parsed, Terminal terminal)
    {
        if (update.Text(parsed) is not null)
        {
            throw new InputException("--update adds rows to a saved fit. Give --model FILE in place of SPEC and the data.");
        }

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
            input.All.Except(input.ForReading).Concat(estimation.All),
            parsed.GetValue(spec) is not null
        );
        var (file, rows) = (future.Text(parsed), update.Text(parsed));
        fit = rows is null ? fit : fit.Update(Dataset.ReadUpdate(fit, rows, input.Reading(parsed, terminal)));
        terminal.Warn(fit.Warnings);
        return new(
            fit.Estimator,
            () => fit,
            file is null ? [] : [Dataset.ReadFuture(fit, file, input.Reading(parsed, terminal))],
            [path, file, rows]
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
