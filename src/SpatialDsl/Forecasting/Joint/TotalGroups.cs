using SpatialDsl.Data;
using SpatialDsl.Estimation;

namespace SpatialDsl.Forecasting;

/// <summary>Which forecasts each total adds up.</summary>
internal sealed class TotalGroups
{
    public TotalGroups(Forecaster forecaster, Future future, PredictedCell[] cells, PredictOptions options)
    {
        var (problem, ended) = (forecaster.Problem, forecaster.Ended);
        var groupOf = options.TotalBy is { } column ? Read(column, problem, future, ended) : [];
        var sizes = groupOf.ExceptBy(ended, unit => unit.Key).CountBy(unit => unit.Value).ToDictionary();
        var (totals, partial) = (new List<Members>(), new List<string>());
        int[] counted = [.. Enumerable.Range(0, cells.Length).Where(cell => !ended.Contains(cells[cell].Unit))];
        foreach (var period in counted.GroupBy(cell => cells[cell].Horizon))
        {
            totals.AddRange(options.Total ? [new(null, [.. period])] : []);
            totals.AddRange(
                period
                    .Where(_ => options.TotalBy is not null)
                    .GroupBy(cell => groupOf[cells[cell].Unit], (group, members) => new Members(group, [.. members]))
                    .OrderBy(sum => sum.Group!, UnitIds.Order)
            );
        }

        foreach (var (group, members) in totals)
        {
            if ((group is null ? problem.Given.Ids.Length - ended.Count : sizes[group]) is var size && members.Length < size)
            {
                partial.Add(
                    Say.Text(
                        $"{(group is null ? "all" : $"'{group}'")} in {cells[members[0]].Time} ({members.Length:N0} of {size:N0})"
                    )
                );
            }
        }

        All = [.. totals];
        var stale = EndedUnits
            .Of(problem, problem.Axis.StepsInCycle)
            .IntersectBy(counted.Select(cell => cells[cell].Unit), each => each.Unit)
            .Select(each => $"{each.Unit} (last in {each.LastPeriod})")
            .ToList();
        string?[] warnings =
        [
            partial.Count == 0 ? null : $"Some totals leave out units that have no forecast: {Say.List(partial, 4)}.",
            stale.Count == 0
                ? null
                : $"The totals include units that ended long before the sample does: {Say.List(stale, 12)}. If they merged into others, they count twice. Leave them out with --where.",
        ];
        Warnings = [.. warnings.OfType<string>()];
    }

    public Members[] All { get; }

    public string[] Warnings { get; }

    /// <summary>Each unit's group, by id, from the data and any later panel that has the column.</summary>
    private static Dictionary<string, string> Read(string name, Problem problem, Future future, IReadOnlySet<string> ended)
    {
        var (groups, data) = (new Dictionary<string, string>(), problem.Given.Origin);
        var panels = Future.AfterData(problem, future).Where(panel => panel.Origin.Find(name) is not null).ToList();
        if (panels.Count == 0)
        {
            throw Say.BadInput(
                $"There is no column '{name}' in {data.Source} to total by.{Say.DidYouMean(name, data.ColumnNames)} Add it there, or to the --future file. The columns are {Say.List(data.ColumnNames, 30)}."
            );
        }

        foreach (var panel in panels)
        {
            var column = panel.Origin.Get(name);
            for (var cell = 0; cell < panel.CellCount; cell++)
            {
                var unit = panel.Ids[cell / panel.Timeline.Length];
                if (
                    panel.RowOf(cell) is >= 0 and var row
                    && column.Text(row) is { } group
                    && !groups.TryAdd(unit, group)
                    && groups[unit] != group
                )
                {
                    throw Say.BadInput(
                        $"{panel.Locate(cell)}: '{name}' changes from '{groups[unit]}' to '{group}'. To total by a column, each unit must keep one value in it."
                    );
                }
            }
        }

        var lacking = problem.Panel.Ids.Where(id => !groups.ContainsKey(id) && !ended.Contains(id)).ToList();
        return lacking.Count == 0
            ? groups
            : throw Say.BadInput(
                $"Column '{name}' has no value for {Say.List(lacking)}. To total by it, give every unit a group."
            );
    }

    /// <summary>A group's cells in one period, by their positions among the forecasts. A null group is all the units.</summary>
    internal sealed record Members(string? Group, int[] Cells);
}
