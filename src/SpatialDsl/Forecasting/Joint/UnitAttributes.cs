using SpatialDsl.Estimation;

namespace SpatialDsl.Forecasting;

/// <summary>Reads the columns that totals go by, from the data and any later panel that has them.</summary>
internal sealed class UnitAttributes(Problem problem, Future future, IReadOnlyCollection<string> counted)
{
    public bool Has(string name) => Future.AfterData(problem, future).Any(panel => panel.Origin.Find(name) is not null);

    /// <summary>Each unit's group, by id.</summary>
    public Dictionary<string, string> Groups(string name)
    {
        var groups = new Dictionary<string, string>();
        foreach (var (panel, column, cell, unit) in Cells(name, "to total by"))
        {
            if (column.Text(panel.RowOf(cell)) is { } group && !groups.TryAdd(unit, group) && groups[unit] != group)
            {
                var mend = name.Equals(panel.TimeColumn, StringComparison.OrdinalIgnoreCase)
                    ? " For sums over time, give --total-over."
                    : "";
                throw Say.BadInput(
                    $"{panel.Locate(cell)}: '{name}' changes from '{groups[unit]}' to '{group}'. To total by a column, each unit must keep one value in it.{mend}"
                );
            }
        }

        RequireAll(name, groups.ContainsKey, "To total by it, give every unit a group.");
        return groups;
    }

    /// <summary>A unit's weight at a period's position: its last until then, or else its first.</summary>
    public Func<string, double, double> Weights(string name)
    {
        if (name == "1")
        {
            return (_, _) => 1;
        }

        var known = new Dictionary<string, SortedList<double, double>>();
        foreach (var (panel, column, cell, unit) in Cells(name, "to weigh totals by"))
        {
            if (column.Numbers[panel.RowOf(cell)] is var weight && !double.IsNaN(weight))
            {
                known.TryAdd(unit, []);
                known[unit][panel.Timeline[cell % panel.Timeline.Length].Position] = weight >= 0 && double.IsFinite(weight)
                    ? weight
                    : throw Say.BadInput($"{panel.Locate(cell)}: '{name}' is {weight}. The weights of a mean must be 0 or more.");
            }
        }

        RequireAll(name, known.ContainsKey, "To weigh by it, give every unit a weight.");
        return (unit, position) =>
        {
            var (own, at) = (known[unit], known[unit].Count - 1);
            while (at > 0 && own.GetKeyAtIndex(at) > position)
            {
                at--;
            }

            return own.GetValueAtIndex(at);
        };
    }

    private IEnumerable<(Panel Panel, Data.Column Column, int Cell, string Unit)> Cells(string name, string purpose)
    {
        var data = problem.Given.Origin;
        return !Has(name)
            ? throw Say.BadInput(
                $"There is no column '{name}' in {data.Source} {purpose}.{Say.DidYouMean(name, data.ColumnNames)} Add it there, or to the --future file. The columns are {Say.List(data.ColumnNames, 30)}."
            )
            : from panel in Future.AfterData(problem, future)
              let column = panel.Origin.Find(name)
              where column is not null
              from cell in Enumerable.Range(0, panel.CellCount)
              where panel.RowOf(cell) >= 0
              select (panel, column, cell, panel.Ids[cell / panel.Timeline.Length]);
    }

    private void RequireAll(string name, Func<string, bool> isKnown, string mend)
    {
        if (counted.Where(id => !isKnown(id)).ToList() is { Count: > 0 } lacking)
        {
            throw Say.BadInput($"Column '{name}' has no value for {Say.List(lacking)}. {mend}");
        }
    }
}
