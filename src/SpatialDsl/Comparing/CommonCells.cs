using SpatialDsl.Hypotheses;

namespace SpatialDsl.Comparing;

/// <summary>A forecast, with the position of its origin among the origins, and of its period among those that are forecast.</summary>
internal readonly record struct Scored(int Origin, int Period, Prediction Forecast)
{
    public (int, string, string?) Cell => (Origin, Forecast.Unit, Forecast.Time);

    public double SquaredError => Math.Pow(Forecast.Value - Forecast.Actual!.Value, 2);
}

/// <summary>Cuts the models' forecasts down to the cells that all of them forecast, so that none gains by skipping hard ones.</summary>
internal sealed class CommonCells
{
    public CommonCells(IReadOnlyList<string> names, OriginOutcome[][] trials, IEnumerable<string> periods)
    {
        var position = periods.Distinct().Index().ToDictionary(period => period.Item, period => period.Index);
        Forecasts = Array.ConvertAll(trials, model =>
            model.Any(trial => trial.Forecasts is null)
                ? []
                : model
                    .SelectMany(
                        (trial, origin) =>
                            trial
                                .Forecasts!.Where(row => row.Actual is not null)
                                .Select(row => new Scored(origin, position[row.Time!], row))
                    )
                    .ToArray()
        );
        if (Array.FindIndex(Forecasts, rows => rows.Length > 0) is not (>= 0 and var first))
        {
            Warnings.AddRange(
                trials.Any(model => model[^1].Forecasts is not null) ? ["No forecast has an actual value to be scored by."] : []
            );
            return;
        }

        var actual = Forecasts[first].ToDictionary(row => row.Cell, row => row.Forecast.Actual!.Value);
        var common = actual.Keys.ToHashSet();
        for (var m = first + 1; m < Forecasts.Length; m++)
        {
            if (
                Forecasts[m]
                    .Any(row =>
                        actual.TryGetValue(row.Cell, out var value) && !Comparability.Same(value, row.Forecast.Actual!.Value)
                    )
            )
            {
                Warnings.Add(
                    $"{names[m]} has another response than {names[first]}, so its errors are on another scale, and are left out."
                );
                Forecasts[m] = [];
            }
            else if (Forecasts[m].Length > 0)
            {
                common.IntersectWith(Forecasts[m].Select(row => row.Cell));
            }
        }

        if (Forecasts.Max(rows => rows.Length) is var most && most > common.Count)
        {
            Warnings.Add(
                Say.Text(
                    $"Some models cannot forecast every cell, so all are scored on the {common.Count:N0} that they share, of {most:N0}."
                )
            );
        }

        Forecasts = Array.ConvertAll(Forecasts, rows => Array.FindAll(rows, row => common.Contains(row.Cell)));
    }

    /// <summary>For each model, the same cells in the same order, or none.</summary>
    public Scored[][] Forecasts { get; }

    public List<string> Warnings { get; } = [];
}
