using SpatialDsl.Data;
using SpatialDsl.Estimation;

namespace SpatialDsl.Forecasting;

/// <summary>What a sum is known or assumed to be, with a standard error that is 0 if it is exact, and the row that says so.</summary>
internal sealed record GivenValue(GroupSum Of, double Value, double StdError, string Row);

/// <summary>Reads and checks the table of <see cref="PredictOptions.Given"/>.</summary>
internal sealed class GivenTable
{
    private const string ValueColumn = "value", ErrorColumn = "se", RowColumn = "given row";

    private readonly Table table;
    private readonly Problem problem;
    private readonly int[] rows;
    private readonly Dictionary<int, Period> periods = [];

    public GivenTable(Table table, Problem problem)
    {
        (this.table, this.problem) = (table, problem);
        var (time, values) = (problem.Panel.TimeColumn, table.Get(ValueColumn).Numbers);
        rows = [.. Enumerable.Range(0, table.RowCount)];
        if (time is null || rows.Length == 0)
        {
            throw time is null
                ? new InputException(
                    "Given values are of later periods, and a cross-section has none. Put known responses in the data."
                )
                : Say.BadInput($"{table.Source} has no rows. Give a period and a value in each, or leave out --given.");
        }

        if (Array.FindIndex(values, value => !double.IsFinite(value)) is >= 0 and var empty)
        {
            throw Say.BadInput($"{table.Locate(empty)}: '{ValueColumn}' is empty. Give a number, or remove the row.");
        }

        // A panel reads periods in all their forms. Each row is a unit of its own there, as rows may share a period.
        var keyed = new Panel(table.With(RowColumn, rows), RowColumn, time, problem.Panel.Timeline[^1]);
        foreach (var cell in Enumerable.Range(0, keyed.CellCount).Where(cell => keyed.RowOf(cell) >= 0))
        {
            var period = periods[keyed.RowOf(cell)] = keyed.Timeline[cell % keyed.Timeline.Length];
            if (period.Kind != problem.Panel.Timeline[^1].Kind)
            {
                throw NoSuchPeriod(keyed.RowOf(cell));
            }
        }
    }

    /// <summary>How far after the sample its last period lies, or 0 if that is not known.</summary>
    public int Horizon =>
        periods.Values.Max(period =>
            problem.Axis.Fault is null ? problem.Axis.IndexOf(period) - problem.Axis.IndexOf(problem.Panel.Timeline[^1]) : 0
        ) ?? 0;

    /// <summary>The earliest of its periods, among those of a job.</summary>
    public int First(ReportedPeriods known) => rows.Min(row => known.Find(periods[row]) ?? throw NoSuchPeriod(row));

    public GivenValue[] Values(ReportedPeriods known, TotalGroups groups)
    {
        var own = problem
            .Panel.TimeColumn!.Split(',', StringSplitOptions.TrimEntries)
            .Append(problem.Panel.TimeColumn)
            .Append(ValueColumn)
            .Append(ErrorColumn);
        var keys = table.Columns.ExceptBy(own, column => column.Name, StringComparer.OrdinalIgnoreCase).ToList();
        var finders = keys.ConvertAll(column => Finder(column, groups));
        var errors = table.Find(ErrorColumn)?.Numbers;
        GivenValue Read(int row)
        {
            var named = Enumerable
                .Range(0, keys.Count)
                .Where(k => !keys[k].IsMissing(row))
                .Select(k => finders[k](row))
                .OrderBy(group => group.Units.Length)
                .ToList();
            var group = named.FirstOrDefault() ?? groups.All;
            if (named.Find(wider => group.Units.Except(wider.Units).Any()) is { } other)
            {
                throw Say.BadInput(
                    $"{table.Locate(row)} names {group.Title} and {other.Title}, and neither lies within the other. Keep one."
                );
            }

            var t = known.Find(periods[row])!.Value;
            var (sum, error) = (
                groups.Sum(group, known[t].Label!, t),
                errors?[row] is { } given && !double.IsNaN(given) ? given : 0
            );
            var fault =
                error < 0 || double.IsInfinity(error) ? $"'{ErrorColumn}' must be 0 or more. Leave it empty for an exact value."
                : sum.Units.Length < group.Units.Length
                    ? $"there is no forecast of {Say.List(group.Units.Except(sum.Units))} in {sum.Time}. Give --horizon, or their regressors with --future."
                : sum.Sum.Terms.Length == 0
                    ? $"{group.Title} in {sum.Time} is already known from the data. Remove the row, or revise the data with --update."
                : null;
            return fault is null
                ? new(sum, table.Get(ValueColumn).Numbers[row], error, table.Locate(row))
                : throw Say.BadInput($"{table.Locate(row)}: {fault}");
        }

        return Array.ConvertAll(rows, Read);
    }

    /// <summary>The unit or the group that a column names in a row.</summary>
    private Func<int, UnitGroup> Finder(Column column, TotalGroups groups)
    {
        var isUnit = column.Name.Equals(problem.Panel.UnitColumn, StringComparison.OrdinalIgnoreCase);
        UnitGroup[] all =
            isUnit ? Array.ConvertAll(problem.Panel.Ids, TotalGroups.OfUnit)
            : groups.Attributes.Has(column.Name) ? [.. groups.By(column.Name)]
            : throw Say.BadInput(
                $"{table.Source} has a column '{column.Name}', which the data lacks. Beside {problem.Panel.TimeColumn}, {ValueColumn} and {ErrorColumn}, it may have {problem.Panel.UnitColumn} and columns that group the units. Remove any other."
            );
        var names = Array.ConvertAll(all, group => group.Unit ?? group.Name!);
        var index = new IdIndex(names);
        return row =>
            column.Text(row) is { } name && index.Find(name) is >= 0 and var k
                ? all[k]
                : throw Say.BadInput(
                    $"{table.Locate(row)}: there is no {column.Name} '{column.Text(row)}' in the data.{Say.DidYouMean(column.Text(row)!, names)} For the total of all the units, leave the cell empty."
                );
    }

    private InputException NoSuchPeriod(int row) =>
        Say.BadInput(
            $"{table.Locate(row)}: {periods[row].Label} is not one of the periods that go on from {problem.Panel.Timeline[^1].Label}. Write it as the data's periods are written."
        );
}
