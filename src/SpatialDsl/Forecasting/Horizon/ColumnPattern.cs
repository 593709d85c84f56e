using SpatialDsl.Data;
using SpatialDsl.Estimation;

namespace SpatialDsl.Forecasting;

/// <summary>A column that is exactly a value of the unit, a <see cref="TimePattern"/>, or their product, and so can be continued.</summary>
internal sealed class ColumnPattern
{
    private readonly Problem problem;
    private readonly Column column;

    // For a factor, a value is the number of the first row with that level.
    private readonly bool isFactor;
    private readonly double[] ofUnits;
    private readonly TimePattern? ofTime;

    private ColumnPattern(Problem problem, Column column, bool isFactor, double[] ofUnits, TimePattern? ofTime) =>
        (this.problem, this.column, this.isFactor, this.ofUnits, this.ofTime) = (problem, column, isFactor, ofUnits, ofTime);

    public string Assumption => $"'{column.Name}' {ofTime?.Description ?? "stays as it is in each unit"}";

    /// <summary>Null if the column has no such pattern.</summary>
    public static ColumnPattern? Find(Problem problem, Column column, bool isFactor)
    {
        var (units, entries) = (problem.Whole.Ids.Length, Entries(problem, column, isFactor));
        var tolerance = isFactor ? 0 : 1e-9 * entries.Select(entry => Math.Abs(entry.Value)).DefaultIfEmpty().Max();
        var byUnit = entries.ToLookup(entry => entry.Unit);
        double[] Each(Func<IEnumerable<Entry>, double> value) =>
            [.. Enumerable.Range(0, units).Select(unit => byUnit.Contains(unit) ? value(byUnit[unit]) : double.NaN)];
        ColumnPattern? Checked(double[] ofUnits, TimePattern? ofTime) =>
            new ColumnPattern(problem, column, isFactor, ofUnits, ofTime) is var pattern
            && entries.TrueForAll(entry => Math.Abs(pattern.At(entry.Unit, entry.Step) - entry.Value) <= tolerance)
                ? pattern
                : null;
        TimePattern? Along(IEnumerable<Entry> series) =>
            TimePattern.Find(
                [
                    .. series
                        .DistinctBy(entry => entry.Step)
                        .OrderBy(entry => entry.Step)
                        .Select(entry => (entry.Step, entry.Value)),
                ],
                tolerance,
                problem.Axis.StepsInCycle
            );

        // One value for each unit would be no evidence that it stays.
        if (entries.Count > byUnit.Count && Checked(Each(unit => unit.First().Value), null) is { } constant)
        {
            return constant;
        }

        if (Along(entries) is { } shared && Checked([.. Enumerable.Repeat(1.0, units)], shared) is { } common)
        {
            return common;
        }

        // In a product, any unit that is not all zeros has the pattern in time.
        var fullest = byUnit.Where(unit => unit.Any(entry => entry.Value != 0)).MaxBy(unit => unit.Count());
        return !isFactor && fullest is not null && Along(fullest) is { } shape
            ? Checked(
                Each(unit => unit.MaxBy(entry => Math.Abs(shape.At(entry.Step))) is var top ? top.Value / shape.At(top.Step) : 0),
                shape
            )
            : null;
    }

    public Column Continue((int Unit, Period Period)[] cells)
    {
        var values = Array.ConvertAll(cells, cell => At(cell.Unit, problem.Axis.IndexOf(cell.Period)!.Value));
        return isFactor
            ? new(
                column.Name,
                Array.ConvertAll(values, row => double.IsNaN(row) ? null : column.Text((int)row)),
                () => Array.ConvertAll(values, row => double.IsNaN(row) ? row : column.Numbers[(int)row])
            )
            : new(column.Name, values);
    }

    private static List<Entry> Entries(Problem problem, Column column, bool isFactor)
    {
        var (panel, entries, rowOfLevel) = (problem.Whole, new List<Entry>(), new Dictionary<string, int>());
        var steps = Array.ConvertAll(panel.Timeline, problem.Axis.IndexOf);
        double ValueOf(int row) =>
            !isFactor ? column.Numbers[row]
            : column.Text(row) is not { } level ? double.NaN
            : rowOfLevel.TryAdd(level, row) ? row
            : rowOfLevel[level];
        for (var cell = 0; cell < panel.CellCount; cell++)
        {
            var (unit, t) = Math.DivRem(cell, steps.Length);
            if (
                panel.RowOf(cell) is >= 0 and var row
                && steps[t] is { } step
                && ValueOf(row) is var value
                && !double.IsNaN(value)
            )
            {
                entries.Add(new(unit, step, value));
            }
        }

        return entries;
    }

    private double At(int unit, int step) => ofUnits[unit] * (ofTime?.At(step) ?? 1);

    private readonly record struct Entry(int Unit, int Step, double Value);
}
