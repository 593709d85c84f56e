using System.Diagnostics;
using System.Globalization;

namespace SpatialDsl.Benchmarks;

/// <summary>
/// How often real totals lie in their 95% intervals. The folder has NAME.csv (unit, time, y) and NAME.gal for each <see cref="Yardstick"/>.
/// </summary>
internal static class TotalCoverage
{
    private const int Regions = 5;
    private const int FewestResponses = 3;

    // The other panels' responses are logs.
    private static readonly string[] InLevels =
    [
        "us_state_unemployment",
        "italy_unemployment",
        "colorado_temperature",
        "uk_wind",
        "mexico_homicide_rate",
        "us_ili",
        "us_unemployment_2020",
        "spain_unemployment_2020",
    ];
    private static readonly string[] Headings =
    [
        "Units",
        "All units",
        "Regions",
        "As if independent",
        "All, original",
        "Regions, original",
    ];

    /// <summary>Of several catalogue names, a panel gets the spec that has its season, or else the first.</summary>
    public static void Run(string folder, string[] names, string[] only)
    {
        var all = new List<double[]>();
        Console.WriteLine($"| Panel | Model | {string.Join(" | ", Headings)} | Slowest totals |");
        foreach (var backtest in Yardstick.Of(only))
        {
            var (panel, season, horizon) = (backtest.Panel, backtest.Season, backtest.Horizon);
            var models = Array.ConvertAll(names, Catalogue.Get);
            var model =
                Array.Find(models, each => each.Spec.Contains(FormattableString.Invariant($"SEASON({season})")))
                ?? models[0];
            var (table, weights) = backtest.Read(folder);
            var trials = backtest
                .UnscoredByOrigin.Keys.Select(origin => Split(table, weights, origin, horizon, panel))
                .Select(split =>
                    Score(model.Fit(split.Sample, split.Weights, split.Formula, new() { Season = season }), split.Future)
                )
                .ToList();
            all.Add([.. Headings.Select((_, k) => Share(trials.SelectMany(trial => trial.Hits[k])))]);
            Console.WriteLine(
                FormattableString.Invariant(
                    $"| {panel} | {model.Name} | {Cells(all[^1])} | {trials.Max(trial => trial.Seconds):F1} s |"
                )
            );
        }

        var means = Headings.Select(
            (_, k) => all.Select(row => row[k]).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average()
        );
        Console.WriteLine($"| Mean | | {Cells(means)} | |");
    }

    private static double Share(IEnumerable<bool> hits) => hits.Select(hit => hit ? 1.0 : 0).DefaultIfEmpty(double.NaN).Average();

    private static string Cells(IEnumerable<double> shares) =>
        string.Join(
            " | ",
            shares.Select(share => double.IsNaN(share) ? "" : share.ToString("0.0%", CultureInfo.InvariantCulture))
        );

    private static (bool[][] Hits, double Seconds) Score(FittedModel fit, Panel future)
    {
        var options = new PredictOptions { Future = [future], Total = true, TotalBy = "region" };
        var (clock, exact) = (Stopwatch.StartNew(), fit.Predict(options));
        var (first, drawn) = (clock.Elapsed, fit.Predict(options with { Scale = PredictionScale.Original }));
        var seconds = Math.Max(first.TotalSeconds, (clock.Elapsed - first).TotalSeconds);
        static bool[] Hits(IEnumerable<Total> totals, bool ofAll) =>
            [
                .. totals
                    .Where(total =>  total.Group is null == ofAll)
                    .Select(total => total.Lower <= total.Actual && total.Actual <= total.Upper),
            ];
        var (cells, original) = (exact.Where(row => row.Horizon > 0).ToList(), drawn.AreMedians ? drawn.Totals : []);
        var independent = cells
            .GroupBy(row => row.Horizon)
            .Select(period =>
                Math.Pow(period.Sum(row => row.Actual.Value - row.Value), 2)
                <= period.Sum(row => Math.Pow(row.Upper.Value - row.Value, 2))
            );
        return (
            [
                [.. cells.Select(row => row.Lower <= row.Actual && row.Actual <= row.Upper)],
                Hits(exact.Totals, true),
                Hits(exact.Totals, false),
                [.. independent],
                Hits(original, true),
                Hits(original, false),
            ],
            seconds
        );
    }

    /// <summary>The units with some history at an origin. The future has only their observed cells, so that every total is known.</summary>
    public static (Panel Sample, Panel Future, Weights Weights, string Formula) Split(
        Table table,
        Weights weights,
        int origin,
        int horizon,
        string name
    )
    {
        var isLog = !InLevels.Contains(name);
        var rows = table
            .Texts("unit")
            .Zip(table.Numbers("time"), table.Numbers("y"))
            .Where(row => !double.IsNaN(row.Third))
            .ToList();
        var kept = rows.Where(row => row.Second <= origin)
            .CountBy(row => row.First)
            .Where(unit => unit.Value >= FewestResponses)
            .Select(unit => unit.Key)
            .ToHashSet();
        var regions = RegionsOf(weights);
        Panel Between(double first, double last)
        {
            var chosen = rows.FindAll(row => kept.Contains(row.First) && row.Second >= first && row.Second <= last);
            var columns = new Table()
                .With("unit", chosen.Select(row => row.First))
                .With("time", chosen.Select(row => row.Second))
                .With("y", chosen.Select(row => isLog ? Math.Exp(row.Third) : row.Third))
                .With("region", chosen.Select(row => regions[row.First]));
            return new(columns, "unit", "time");
        }

        return (
            Between(double.MinValue, origin),
            Between(origin + 1, origin + horizon),
            weights.Subset(kept),
            isLog ? "log(y) ~ 1" : "y ~ 1"
        );
    }

    /// <summary>Equal shares of a breadth-first walk over the map, so that a region's units lie near each other.</summary>
    private static Dictionary<string, int> RegionsOf(Weights weights)
    {
        var (neighbours, order, seen) = (
            weights.Links.ToLookup(link => link.From, link => link.To),
            new List<string>(),
            new HashSet<string>()
        );
        foreach (var start in weights.Ids.Where(seen.Add))
        {
            order.Add(start);
            for (var next = order.Count - 1; next < order.Count; next++)
            {
                order.AddRange(neighbours[order[next]].Where(seen.Add));
            }
        }

        return order.Index().ToDictionary(unit => unit.Item, unit => unit.Index * Regions / order.Count);
    }
}
