using System.CommandLine;
using System.Text.Json;
using SpatialDsl.Cli.Input;
using SpatialDsl.Cli.Options;
using SpatialDsl.Cli.Output;
using SpatialDsl.Cli.Reports;
using SpatialDsl.IO.Files;

namespace SpatialDsl.Cli.Commands;

internal sealed class PredictCommand : ToolCommand
{
    private readonly SpecArgument spec = new();
    private readonly InputOptions input = new();
    private readonly EstimationOptions estimation = new();
    private readonly TextOption future = new("--future", "FILE", "The regressors of later periods, in the columns of the data.");
    private readonly TextOption level = new("--level", "P", "The probability that an interval should cover. The default is 0.95.");
    private readonly TextOption output = new("--out", "FILE", "Write the predictions as CSV, or as JSON if FILE ends in .json.");

    public PredictCommand()
        : base("predict", "Estimate a model, then predict empty responses, held-out periods and the future.")
    {
        Add(spec);
        AddOptions([.. input.All, .. estimation.All, future, level, output]);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "predict \"u = RE + AR1(SAR(W))\" --example cigarettes --holdout 5",
        "predict Demand.spatial --data sales.csv --unit state --time year --weights states.gal --future plan.csv --out forecast.csv",
    ];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var probability = level.Probability(parsed) ?? 0.95;
        var source = spec.Read(parsed);
        var estimator = source.Compile();
        var inputs = Inputs.Load(input, parsed, [estimator], terminal);
        var later = future.Text(parsed) is { } file ? inputs.LoadFuture(file) : null;
        var path = output.Text(parsed);
        OutputPaths.Check([path], [source.Path, .. inputs.Paths]);

        var fit = estimation.Fit(estimator, inputs, parsed, terminal);
        var predictions = Predict(fit, [inputs.HeldOut, later], probability);
        terminal.Warn(predictions.Warnings);
        if (predictions.Count == 0)
        {
            terminal.Warn("There is nothing to predict. Give --holdout or --future, or add rows with an empty response to the data.");
        }

        if (path is not null && InputFile.Extension(path) == ".json")
        {
            OutputFile.Write(path, writer => JsonOutput.Write(writer, WriteJson));
        }
        else if (path is not null)
        {
            CsvFiles.WritePredictions(path, fit, predictions);
        }

        if (parsed.GetValue(Json))
        {
            JsonOutput.Write(terminal.Output, WriteJson);
        }
        else
        {
            terminal.Print(FitText.Lines(fit));
            terminal.Print(path is null
                ? PredictionText.Lines(fit, predictions, terminal.OutputIsScreen)
                : ["", $"Wrote {Say.Count(predictions.Count, "prediction")} to {path}."]);
            terminal.Print(AccuracyText.Lines(predictions));
        }

        return ExitStatus.Done;

        void WriteJson(Utf8JsonWriter json)
        {
            FitJson.Write(json, fit, predictions, terminal.Warnings);
            PredictionJson.WriteRows(json, predictions);
        }
    }

    private static Predictions Predict(FittedModel fit, Panel?[] futures, double level)
    {
        var all = futures.OfType<Panel>().Aggregate(fit.PredictMissing(level), (sofar, panel) => sofar.Concat(fit.Forecast(panel, level)));
        var seen = new HashSet<(string, int)>();
        if (all.FirstOrDefault(row => row.Horizon > 0 && !seen.Add((row.Unit, row.Horizon))) is { } twice)
        {
            throw Say.BadInput($"Unit '{twice.Unit}' in {twice.Time} is in both the data and the --future file. Remove that row from one of them.");
        }

        return new(all.OrderBy(row => row.Horizon), level, all.Warnings);
    }
}
