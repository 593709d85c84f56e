using System.Diagnostics;
using System.Globalization;

namespace SpatialDsl.Benchmarks;

/// <summary>What <c>auto</c> gains on real panels from the true totals, and from half of a period's values. It uses the last two origins.</summary>
internal static class KnownValues
{
    public static void Run(string folder, string[] only)
    {
        var all = new List<double[]>();
        void Print(string name, IEnumerable<double> figures) =>
            Console.WriteLine(
                $"| {name} | {string.Join(" | ", figures.Select(each => each.ToString("0.000", CultureInfo.InvariantCulture)))} |"
            );
        Console.WriteLine(
            "| Panel | Given | In proportion | Coverage | Half known | Without weights | Coverage | Update's share of a fit's time |"
        );
        foreach (var backtest in Yardstick.Of(only))
        {
            var (table, weights) = backtest.Read(folder);
            var trials = backtest
                .UnscoredByOrigin.Keys.Order()
                .TakeLast(2)
                .Select(origin =>
                    Score(TotalCoverage.Split(table, weights, origin, backtest.Horizon, backtest.Panel), backtest.Season)
                )
                .ToList();
            double Mean(int k) => trials.SelectMany(trial => trial[k]).Average();
            all.Add([
                Math.Sqrt(Mean(1) / Mean(0)),
                Math.Sqrt(Mean(2) / Mean(0)),
                Mean(3),
                Math.Sqrt(Mean(5) / Mean(4)),
                Math.Sqrt(Mean(6) / Mean(4)),
                Mean(7),
                Mean(8),
            ]);
            Print(backtest.Panel, all[^1]);
        }

        Print(
            "All",
            all[0].Select((_, k) => k is 2 or 5 ? all.Average(row => row[k]) : Math.Exp(all.Average(row => Math.Log(row[k]))))
        );
    }

    /// <summary>Squared errors on the model's scale, and hits: without and with the totals, and without and with half of the first period.</summary>
    private static double[][] Score((Panel Sample, Panel Future, Weights Weights, string Formula) split, int season)
    {
        var clock = Stopwatch.StartNew();
        var fit = Auto.Fit(split.Sample, split.Weights, split.Formula, new() { Season = season });
        var (ofFit, later) = (clock.Elapsed, split.Future.Table);
        var whole = later
            .Texts("unit")
            .CountBy(id => id)
            .Where(unit => unit.Value == split.Future.Periods.Count)
            .Select(unit => unit.Key)
            .ToHashSet();
        Panel Rows(Func<string, string, bool> isKept) =>
            new(
                later.Subset([
                    .. Enumerable
                        .Range(0, later.RowCount)
                        .Where(row => isKept(later.Get("unit").Text(row), later.Get("time").Text(row))),
                ]),
                "unit",
                "time"
            );
        whole.ExceptWith(fit.Forecaster.Ended);
        var options = new PredictOptions { Future = [Rows((id, _) => whole.Contains(id))], Scale = PredictionScale.Original };
        var plain = fit.Predict(options).Where(row => row.Horizon > 0).ToList();
        var totals = plain
            .GroupBy(row => row.Time)
            .ToDictionary(
                rows => rows.Key,
                rows => (Actual: rows.Sum(row => row.Actual.Value), Forecast: rows.Sum(row => row.Value))
            );
        var marked = Marked(fit, split.Future, whole);
        var known = new Table()
            .With("time", totals.Keys)
            .With("value", totals.Values.Select(total => total.Actual))
            .With("whole", totals.Select(_ => "yes"));
        var given = fit.Predict(options with { Future = [marked], Given = known })
            .Where(row => row.Horizon > 0 && whole.Contains(row.Unit))
            .ToList();

        var first = split.Future.Periods[0];
        var random = new Random(1);
        var early = whole.Order(StringComparer.Ordinal).OrderBy(_ => random.Next()).Take(whole.Count / 2).ToHashSet();
        var (half, late) = (
            Rows((id, time) => time == first && early.Contains(id)),
            plain.Where(row => row.Time == first && !early.Contains(row.Unit)).ToDictionary(row => row.Unit)
        );
        clock.Restart();
        var updated = fit.Update(half);
        var share = clock.Elapsed / ofFit;
        List<Prediction> Late(FittedModel model) =>
            [
                .. model
                    .Predict(new() { Scale = PredictionScale.Original })
                    .Where(row => row.Time == first && late.ContainsKey(row.Unit)),
            ];
        List<Prediction> spatial = Late(updated),
            alone = Late(Auto.Fit(split.Sample, null, split.Formula, new() { Season = season }).Update(half));

        double Square(double value, double? actual) =>
            Math.Pow(split.Formula[0] == 'l' ? Math.Log(value / actual.Value) : value - actual.Value, 2);
        static double Hit(Prediction row, double? actual) => row.Lower <= actual && actual <= row.Upper ? 1 : 0;
        return
        [
            [.. plain.Select(row => Square(row.Value, row.Actual))],
            [.. given.Select(row => Square(row.Value, row.Actual))],
            [.. plain.Select(row => Square(row.Value * totals[row.Time].Actual / totals[row.Time].Forecast, row.Actual))],
            [.. given.Select(row => Hit(row, row.Actual))],
            [.. spatial.Select(row => Square(late[row.Unit].Value, late[row.Unit].Actual))],
            [.. spatial.Select(row => Square(row.Value, late[row.Unit].Actual))],
            [.. alone.Select(row => Square(row.Value, late[row.Unit].Actual))],
            [.. spatial.Select(row => Hit(row, late[row.Unit].Actual))],
            [share],
        ];
    }

    /// <summary>Every unit in every later period, with a column that says whether all its values are known.</summary>
    private static Panel Marked(FittedModel fit, Panel future, HashSet<string> whole)
    {
        var values = future.Table.Texts("unit").Zip(future.Table.Texts("time")).Zip(future.Table.Numbers("y")).ToDictionary();
        var cells = fit.Sample.Units.SelectMany(_ => future.Periods, (id, time) => (id, time)).ToList();
        var table = new Table()
            .With("unit", cells.Select(cell => cell.id))
            .With("time", cells.Select(cell => cell.time))
            .With("y", cells.Select(cell => values.GetValueOrDefault(cell, double.NaN)))
            .With("whole", cells.Select(cell => whole.Contains(cell.id) ? "yes" : "no"));
        return new(table, "unit", "time");
    }
}
