using SpatialDsl.Experiments.Running;
using SpatialDsl.Formatting;

namespace SpatialDsl.Experiments;

/// <summary>An experiment's results, for people and for programs.</summary>
/// <param name="experiment">The study.</param>
/// <param name="results">What its <see cref="Experiment.Run"/> or <see cref="Experiment.Merge"/> returned.</param>
public sealed class ExperimentReport(Experiment experiment, IReadOnlyList<ExperimentResult> results) : IReport
{
    private readonly IReadOnlyList<string> parameters = experiment.Truth.Model.ParameterNames;

    /// <summary>How many fits failed or did not converge, if any did.</summary>
    public IReadOnlyList<string> Warnings
    {
        get
        {
            var fits = results.Where(result => result.Horizon == results[0].Horizon).ToList();
            return [.. FitWarnings.Of(fits.Sum(fit => (long)fit.Failed), fits.Sum(fit => (long)fit.NotConverged))];
        }
    }

    private RecordRows Rows =>
        new(
            [
                .. parameters,
                "model",
                "horizon",
                "rmse",
                "rmseSe",
                "mae",
                "maeSe",
                "bias",
                "biasSe",
                "coverage",
                "coverageSe",
                "scored",
                "failed",
                "notConverged",
            ],
            results.Select(
                object?[] (result) =>
                    [
                        .. parameters.Select(name => result.Parameters[name]),
                        result.Model,
                        result.Horizon,
                        .. new[] { result.Rmse, result.Mae, result.Bias, result.Coverage }.SelectMany(measure =>
                            new[] { measure?.Value, measure?.StdError }
                        ),
                        result.Scored,
                        result.Failed,
                        result.NotConverged,
                    ]
            )
        );

    /// <summary>Writes a row for each point of the grid, model and horizon, at full precision.</summary>
    /// <param name="writer">Where to write.</param>
    public void WriteCsv(TextWriter writer) => Rows.WriteCsv(writer);

    /// <inheritdoc/>
    public void WriteText(TextWriter writer) => TextOutput.Write(writer, Lines());

    /// <inheritdoc/>
    public void WriteJson(TextWriter writer) => JsonOutput.Write(writer, json =>
        {
            json.WriteModel(experiment.Truth.Model.Name, experiment.Truth.Model.Model);
            json.WriteNumber("replications", experiment.Replications);
            json.WriteNumber("seed", experiment.Seed);
            json.WriteFinite("level", experiment.Level);
            Rows.WriteJson(json, "results");
        });

    /// <inheritdoc/>
    public override string ToString() => TextOutput.Of(this);

    private IEnumerable<string> Lines()
    {
        var varied = parameters
            .Where(name => results.Any(result => result.Parameters[name] != results[0].Parameters[name]))
            .ToList();
        var table = new TextTable(
            ["Model", .. varied, "Horizon", "RMSE", "±", "MAE", "±", "Bias", "±", "Coverage", "±", "Failed", "Not converged"],
            numbers: 1..
        );
        foreach (var result in results)
        {
            var places = Figures.PlacesFor(result.Rmse?.Value ?? 1, 4);
            string[] Pair(Measure? measure) => [Figure(measure?.Value, places), Figure(measure?.StdError, places)];
            table.Add([
                result.Model,
                .. varied.Select(name => Say.Text($"{result.Parameters[name]}")),
                Say.Text($"{result.Horizon}"),
                .. Pair(result.Rmse),
                .. Pair(result.Mae),
                .. Pair(result.Bias),
                Percent(result.Coverage?.Value),
                Percent(result.Coverage?.StdError),
                Say.Text($"{result.Failed}"),
                Say.Text($"{result.NotConverged}"),
            ]);
        }

        var truth = experiment.Truth;
        var intervals = experiment.Level is { } level ? $", {Figures.Level(level)} intervals" : "";
        return
        [
            "Truth: " + ModelTitle.Of(truth.Model.Name, truth.Model.Model),
            string.Join(
                ", ",
                parameters
                    .Except(varied)
                    .Select(name => Say.Text($"{name} = {results[0].Parameters[name]}"))
                    .Prepend(Say.Text($"T = {truth.Periods}"))
            ),
            Say.Text(
                $"{Say.Count(experiment.Replications, "replication")}, seed {experiment.Seed}{intervals}. ± is the Monte Carlo standard error."
            ),
            "",
            .. table.Lines(),
        ];
    }

    private static string Figure(double? value, int? places) =>
        places is { } count ? Figures.Decimals(value, count) : Figures.Significant(value, 4);

    private static string Percent(double? share) => share is null ? "" : Figures.Decimals(100 * share, 2) + "%";
}
