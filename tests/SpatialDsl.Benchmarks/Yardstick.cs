using System.Globalization;
using System.Text.Json;
using SpatialDsl.IO;

namespace SpatialDsl.Benchmarks;

/// <summary>A real panel's backtest, with the scores of R's models for each unit alone.</summary>
/// <param name="Panel">The name of its two files.</param>
/// <param name="Set">"develop" if it helped to choose the rule of auto, and "confirm" if not.</param>
/// <param name="Season">The periods in a cycle.</param>
/// <param name="Horizon">The periods that are forecast from each origin.</param>
/// <param name="Rmse">The yardstick's.</param>
/// <param name="IntervalScore">The yardstick's.</param>
/// <param name="Units">The ids that are scored, with spaces between them, or null for all.</param>
/// <param name="UnscoredByOrigin">For each origin, those of them that are not.</param>
internal sealed record Yardstick(
    string Panel,
    string Set,
    int Season,
    int Horizon,
    double Rmse,
    double IntervalScore,
    string Units,
    Dictionary<int, string> UnscoredByOrigin
)
{
    /// <summary>The panels of some names or sets, or all without any.</summary>
    public static IEnumerable<Yardstick> Of(string[] names) =>
        JsonSerializer
            .Deserialize<Yardstick[]>(
                File.ReadAllText(Path.Join(AppContext.BaseDirectory, "Yardstick.json")),
                JsonSerializerOptions.Web
            )
            .Where(each => names.Length == 0 || names.Contains(each.Panel) || names.Contains(each.Set));

    /// <summary>Prints a model's scores on each panel, as ratios to the yardstick's.</summary>
    public static void Run(string folder, string model, string[] names)
    {
        var all = new List<(double Rmse, double Score, double Coverage)>();
        Console.WriteLine("| Panel | RMSE | Interval score | Coverage |");
        void Print(string name, (double Rmse, double Score, double Coverage) row) =>
            Console.WriteLine(
                string.Create(CultureInfo.InvariantCulture, $"| {name} | {row.Rmse:F3} | {row.Score:F3} | {row.Coverage:0.0%} |")
            );
        foreach (var each in Of(names))
        {
            all.Add(each.Score(folder, Catalogue.Get(model)));
            Print(each.Panel, all[^1]);
        }

        Print(
            "All",
            (
                Math.Exp(all.Average(row => Math.Log(row.Rmse))),
                Math.Exp(all.Average(row => Math.Log(row.Score))),
                all.Average(row => row.Coverage)
            )
        );
    }

    public (Table Table, Weights Weights) Read(string folder) =>
        (TableFile.Read(Path.Join(folder, Panel + ".csv")), WeightsFile.Read(Path.Join(folder, Panel + ".gal")));

    private (double, double, double) Score(string folder, Estimator model)
    {
        var (table, weights) = Read(folder);
        var (panel, scored) = (new Panel(table, "unit", "time"), new List<Prediction>());
        foreach (var (origin, unscored) in UnscoredByOrigin)
        {
            var end = Array.FindIndex(panel.Timeline, period => period.Position == origin) + 1;
            var units = (Units?.Split(' ') ?? panel.Ids).Except(unscored.Split(' ')).ToHashSet();
            var fit = model.Fit(panel.Slice(0, end), weights, "y ~ 1", new() { Season = Season });
            scored.AddRange(
                fit.Forecast(panel.Slice(end, Horizon)).Where(row => row.Actual is not null && units.Contains(row.Unit))
            );
        }

        var accuracy = new Predictions(scored, "y", 0.95, []).Accuracy;
        return (accuracy.Rmse / Rmse, accuracy.IntervalScore.Value / IntervalScore, accuracy.Coverage.Value);
    }
}
