using SpatialDsl.Data;
using SpatialDsl.Estimation;

namespace SpatialDsl.Forecasting;

/// <summary>A known amount plus a weighted sum of predicted cells, by their positions. It is on the scale of the output.</summary>
internal sealed record CellSum(double Known, (int Cell, double Weight)[] Terms);

/// <summary>Some units that are added up: all of them, those with a value in a column, or one.</summary>
internal sealed record UnitGroup(string? By, string? Name, string[] Units)
{
    public string? Unit { get; init; }

    public string Title => Unit is not null ? $"unit '{Unit}'" : Name is null ? "all" : $"'{Name}'";
}

/// <summary>A group in some periods, with the units that have a value or a prediction in them all, and their last weights.</summary>
internal sealed record GroupSum(UnitGroup Group, string Time, int[] Periods, string[] Units, double[] Weights, CellSum Sum);

/// <summary>Which known values and predicted cells each total adds up.</summary>
internal sealed class TotalGroups
{
    private readonly Problem problem;
    private readonly ReportedPeriods periods;
    private readonly Dictionary<(string, int), int> positions;
    private readonly Dictionary<string, int> units;
    private readonly Func<string, double, double>? weightOf;
    private readonly Lazy<double[]> values;
    private readonly string[] counted;

    public TotalGroups(
        Forecaster forecaster,
        Future future,
        ReportedPeriods periods,
        PredictedCell[] cells,
        OutputScale output,
        string? weights
    )
    {
        (problem, this.periods) = (forecaster.Problem, periods);
        positions = cells.Index().ToDictionary(cell => (cell.Item.Unit, forecaster.PeriodOf(cell.Item)), cell => cell.Index);
        units = problem.Panel.Ids.Index().ToDictionary(unit => unit.Item, unit => unit.Index);
        counted = [.. problem.Given.Ids.Except(forecaster.Ended)];
        Attributes = new(problem, future, [.. counted.Where(units.ContainsKey)]);
        weightOf = weights is null ? null : Attributes.Weights(weights);
        values = new(() => problem.EvaluatorOn(problem.Panel).Numbers(output.Scale?.Original ?? forecaster.Response));
    }

    public UnitAttributes Attributes { get; }

    public UnitGroup All => new(null, null, counted);

    public static UnitGroup OfUnit(string id) => new(null, null, [id]) { Unit = id };

    public IEnumerable<UnitGroup> By(string column)
    {
        var groups = Attributes.Groups(column);
        return counted
            .Where(groups.ContainsKey)
            .GroupBy(id => groups[id], (name, members) => new UnitGroup(column, name, [.. members]))
            .OrderBy(group => group.Name!, UnitIds.Order);
    }

    public GroupSum Sum(UnitGroup group, string time, params int[] over)
    {
        var members = Array.FindAll(group.Units, id =>
            Array.TrueForAll(over, t => positions.ContainsKey((id, t)) || !double.IsNaN(Known(id, t)))
        );
        var (known, terms, weights) = (0.0, new List<(int, double)>(), Array.ConvertAll(members, _ => 1.0));
        foreach (var t in over)
        {
            if (weightOf is not null && group.Unit is null && members.Length > 0)
            {
                var sizes = Array.ConvertAll(members, id => weightOf(id, periods[t].Position));
                weights = sizes.Sum() is > 0 and var total
                    ? Array.ConvertAll(sizes, size => size / total)
                    : throw Say.BadInput(
                        $"The weights of {group.Title} in {periods[t].Label} are all 0. Give some unit a weight."
                    );
            }

            foreach (var (id, weight) in members.Zip(weights).Where(member => member.Second > 0))
            {
                if (Known(id, t) is var value && double.IsNaN(value))
                {
                    terms.Add((positions[(id, t)], weight));
                }
                else
                {
                    known += weight * value;
                }
            }
        }

        return new(group, time, over, members, weights, new(known, [.. terms]));
    }

    /// <summary>Names the units that some sums count long after they ended. Null if there are none.</summary>
    public string? WarningOfEnded(IEnumerable<GroupSum> sums) =>
        EndedUnits
            .Of(problem, problem.Axis.StepsInCycle)
            .IntersectBy(sums.Where(sum => sum.Group.Unit is null).SelectMany(sum => sum.Units), each => each.Unit)
            .Select(each => $"{each.Unit} (last in {each.LastPeriod})")
            .ToList()
            is { Count: > 0 } stale
            ? $"The totals include units that ended long before the sample does: {Say.List(stale, 12)}. If they merged into others, they count twice. Leave them out with --where."
            : null;

    /// <summary>NaN after the sample, in a gap, and where <c>auto</c> set the value aside.</summary>
    private double Known(string id, int t) =>
        t < problem.Periods && units.TryGetValue(id, out var unit) && (unit * problem.Periods) + t is var cell
        && (problem.Design.Observed[cell] || !problem.Options.IsAutomatic || !positions.ContainsKey((id, t)))
            ? values.Value[cell]
            : double.NaN;
}
