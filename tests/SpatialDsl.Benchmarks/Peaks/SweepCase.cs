using System.Globalization;

namespace SpatialDsl.Benchmarks.Peaks;

/// <summary>A seeded window of a real panel with a response <c>y</c>, and regressors that trend or are earlier responses.</summary>
internal sealed record SweepCase(string Name, Panel Panel, Weights Weights, string Formula)
{
    private const int MostUnits = 60;

    public static SweepCase Draw(string source, Panel whole, Weights weights, int seed)
    {
        var random = new Random(seed);
        var (all, y) = (whole.Timeline.Length, whole.Origin.Numbers("y"));
        var delay = Math.Min(random.GetItems([1, 2, 3, 5, 8], 1)[0], all - 6);
        var length = Math.Min(random.GetItems([6, 9, 14, 20, 30], 1)[0], all - delay);
        var first = delay + random.Next(all - delay - length + 1);
        double At(IReadOnlyList<double> column, int unit, int t) =>
            whole.RowOf((unit * all) + t) is >= 0 and var row ? column[row] : double.NaN;

        // A lag model needs every regressor, so the units are those with all their earlier responses.
        var units = Nearest(weights, random.Next(whole.Ids.Length))
            .Where(unit => Enumerable.Range(first - delay, length).All(t => double.IsFinite(At(y, unit, t))))
            .Take(MostUnits)
            .Order()
            .ToArray();
        var cells = (from unit in units from t in Enumerable.Range(first, length) select (Unit: unit, Time: t)).ToList();
        var table = new Table()
            .With("unit", cells.Select(cell => whole.Ids[cell.Unit]))
            .With("time", cells.Select(cell => cell.Time))
            .With("group", cells.Select(cell => Array.IndexOf(units, cell.Unit) / 7))
            .With("y", cells.Select(cell => At(y, cell.Unit, cell.Time)))
            .With("before", cells.Select(cell => At(y, cell.Unit, cell.Time - delay)))
            .With("start", cells.Select(cell => At(y, cell.Unit, first - delay)));
        var own = whole.Origin.ColumnNames.Where(name => name.StartsWith('x')).ToList();
        table = own.Aggregate(
            table,
            (sofar, name) => sofar.With(name, cells.Select(cell => At(whole.Origin.Numbers(name), cell.Unit, cell.Time)))
        );
        string[] formulas =
        [
            "1",
            "time",
            "before",
            "before",
            "before + time",
            "start:time",
            string.Join(" + ", own.DefaultIfEmpty("before")),
        ];
        var formula = "y ~ " + random.GetItems(formulas, 1)[0];
        return new(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{source}, seed {seed}: {units.Length} x {length}, {formula}, {delay} before"
            ),
            new(table, "unit", "time"),
            weights.Restrict(units),
            formula
        );
    }

    /// <summary>All units, by their number of steps from one.</summary>
    private static List<int> Nearest(Weights weights, int start)
    {
        var (order, links) = (new List<int>(), weights.Matrix.Entries);
        var seen = new bool[links.Rows];
        for (var (next, root) = (0, start); order.Count < links.Rows; next++)
        {
            for (; next == order.Count; root = (root + 1) % links.Rows)
            {
                Visit(root);
            }

            Array.ForEach(links.ColumnsOf(order[next]).ToArray(), Visit);
        }

        return order;

        void Visit(int unit)
        {
            order.AddRange(seen[unit] ? [] : [unit]);
            seen[unit] = true;
        }
    }
}
