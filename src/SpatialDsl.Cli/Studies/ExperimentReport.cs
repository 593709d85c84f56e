using SpatialDsl.Cli.Output;
using SpatialDsl.Experiments;

namespace SpatialDsl.Cli.Studies;

/// <summary>An experiment's results, for people and for programs.</summary>
internal sealed class ExperimentReport(Experiment experiment, IReadOnlyList<ExperimentResult> results)
{
    private readonly IReadOnlyList<string> parameters = experiment.Truth.Model.ParameterNames;

    public Rows Rows =>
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

    public static IEnumerable<string> Warnings(long failed, long notConverged)
    {
        if (failed > 0)
        {
            yield return $"{Say.Count(failed, "fit")} failed. The figures leave those out, which may flatter their models.";
        }

        if (notConverged > 0)
        {
            yield return $"{Say.Count(notConverged, "fit")} did not converge. The figures include those.";
        }
    }

    public IEnumerable<string> Warnings()
    {
        var fits = results.Where(result => result.Horizon == results[0].Horizon).ToList();
        return Warnings(fits.Sum(fit => (long)fit.Failed), fits.Sum(fit => (long)fit.NotConverged));
    }

    public IEnumerable<string> Lines()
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
