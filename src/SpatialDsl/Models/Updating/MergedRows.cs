using SpatialDsl.Data;
using SpatialDsl.Estimation;
using SpatialDsl.Forecasting;
using SpatialDsl.Language.Formulas;

namespace SpatialDsl.Updating;

/// <summary>A fit's data with newer rows, which replace those of the same cell. A unit that is late gets an empty row, to be predicted.</summary>
internal sealed class MergedRows
{
    private readonly Panel old, newer;
    private readonly List<Row> rows;

    /// <param name="problem">The fit's.</param>
    /// <param name="newer">The rows.</param>
    /// <param name="needsResponse">Whether a new unit without any response is passed over.</param>
    public MergedRows(Problem problem, Panel newer, bool needsResponse)
    {
        (old, this.newer) = (problem.Kept, newer = problem.Panel.OnSameClock(newer));
        if (newer.Timeline[0].Kind != old.Timeline[0].Kind)
        {
            throw Say.BadInput(
                $"Period {newer.Timeline[0].Label} in {newer.Origin.Source} is not written as the fit's are, such as {old.Timeline[^1].Label}. Write them alike."
            );
        }

        string[] responses =
        [
            .. problem.Formula.Response.Value.SelfAndDescendants().OfType<ColumnReference>().Select(column => column.Name),
        ];
        var (numbers, labels) = (Pairs(problem.NumberColumns), Pairs(problem.LabelColumns));
        var ofResponse = Pairs(responses);
        bool Had(Row row) => row.Old >= 0 && ofResponse.TrueForAll(pair => !pair.Old.IsMissing(row.Old));
        bool Has(Row row) => row.New >= 0 && ofResponse.TrueForAll(pair => !pair.New.IsMissing(row.New));
        bool Differs(Row row) =>
            numbers.Exists(pair => !pair.Old.Numbers[row.Old].Equals(pair.New.Numbers[row.New]))
            || labels.Exists(pair => pair.Old.Text(row.Old) != pair.New.Text(row.New));

        rows = Match();
        var known = old.Ids.ToHashSet();
        PassedOver = needsResponse
            ? [.. rows.Select(row => row.Unit).Except(known).Except(rows.Where(Has).Select(row => row.Unit))]
            : [];
        rows.RemoveAll(row => PassedOver.Contains(row.Unit));
        List<Row> added = rows.FindAll(row => Has(row) && !Had(row)),
            revised = rows.FindAll(row => row is { Old: >= 0, New: >= 0 } && (Had(row) || !Has(row)) && Differs(row));
        Changed = [.. added.Concat(revised).Select(row => (row.Unit, row.Period.Label))];
        Period[] periods =
        [
            .. added
                .Select(row => row.Period)
                .Distinct()
                .Except(rows.Where(Had).Select(row => row.Period))
                .OrderBy(period => period.Position),
        ];
        Summary = new(
            [.. periods.Select(period => period.Label!)],
            [.. rows.Select(row => row.Unit).Except(known)],
            added.Count,
            revised.Count
        );
        var emptied = revised
            .Where(row => Had(row) && !Has(row))
            .Select(row => $"unit '{row.Unit}' in {row.Period.Label}")
            .ToList();
        Warnings =
            emptied.Count == 0
                ? []
                :
                [
                    $"{newer.Origin.Source} empties {Say.Count(emptied.Count, "response")} that the fit had: {Say.List(emptied)}. To keep one, leave its row out.",
                ];

        var present = rows.Where(row => row.Period.Position > problem.Panel.Timeline[^1].Position)
            .Select(row => (row.Unit, row.Period))
            .ToHashSet();
        var current = problem
            .Panel.Ids.Except(EndedUnits.Of(problem, problem.Axis.StepsInCycle).Select(each => each.Unit))
            .ToList();
        rows.AddRange(
            from period in periods
            where period.Position > problem.Panel.Timeline[^1].Position
            from unit in current
            where !present.Contains((unit, period))
            select new Row(unit, period, -1, -1)
        );
        Panel = Build();
    }

    public Panel Panel { get; }

    public FitUpdate Summary { get; }

    /// <summary>The cells that were added or revised.</summary>
    public HashSet<(string Unit, string? Time)> Changed { get; }

    public HashSet<string> PassedOver { get; }

    public string[] Warnings { get; }

    private List<(Column Old, Column New)> Pairs(IEnumerable<string> names) =>
        [.. names.Select(name => (old.Origin.Get(name), newer.Origin.Get(name)))];

    /// <summary>Ids and periods keep the spelling that the fit has.</summary>
    private List<Row> Match()
    {
        var (index, all) = (new IdIndex(old.Ids), new Dictionary<(string, double), Row>());
        var spelled = old.Timeline.ToDictionary(period => period.Position);
        foreach (var panel in (Panel[])[old, newer])
        {
            var ids = Array.ConvertAll(panel.Ids, id =>
                panel != old && index.Find(id) is >= 0 and var known ? old.Ids[known] : id
            );
            foreach (var cell in Enumerable.Range(0, panel.CellCount).Where(cell => panel.RowOf(cell) >= 0))
            {
                var (unit, period) = (ids[cell / panel.Timeline.Length], panel.Timeline[cell % panel.Timeline.Length]);
                var row = all.GetValueOrDefault((unit, period.Position))
                    ?? new(unit, spelled.GetValueOrDefault(period.Position, period), -1, -1);
                all[(unit, period.Position)] =
                    panel == old && row.Old < 0 ? row with { Old = panel.RowOf(cell) }
                    : row.New < 0 ? row with { New = panel.RowOf(cell) }
                    : throw Say.BadInput($"{panel.Locate(cell)} repeats unit '{unit}' under another spelling. Keep one row.");
            }
        }

        return [.. all.Values];
    }

    private Panel Build()
    {
        string Locate(int at) =>
            rows[at].New >= 0 ? newer.Origin.Locate(rows[at].New)
            : rows[at].Old >= 0 ? old.Origin.Locate(rows[at].Old)
            : newer.Origin.Source;
        Column Key(string name, Func<Row, string?> text) => new(name, [.. rows.Select(text)], null, null, Locate);
        Column Merged(string name)
        {
            Column? before = old.Origin.Find(name), after = newer.Origin.Find(name);
            T[] Gather<T>(Func<Column, int, T> read, T missing) =>
                [
                    .. rows.Select(row =>
                        after is not null && row.New >= 0 ? read(after, row.New)
                        : before is not null && row.Old >= 0 ? read(before, row.Old)
                        : missing
                    ),
                ];
            return before is not { IsText: true } && after is not { IsText: true }
                ? new(name, Gather((column, row) => column.Numbers[row], double.NaN))
                : new(name, Gather((column, row) => column.Text(row), null), () =>
                    Gather((column, row) => column.Numbers[row], double.NaN)
                );
        }

        var names = old
            .Origin.ColumnNames.Concat(newer.Origin.ColumnNames)
            .Except(
                [old.UnitColumn, old.TimeColumn ?? "", newer.UnitColumn, newer.TimeColumn ?? ""],
                StringComparer.OrdinalIgnoreCase
            );
        Column[] columns =
        [
            Key(old.UnitColumn, row => row.Unit),
            .. old.TimeColumn is { } time ? [Key(time, row => row.Period.Label)] : (Column[])[],
            .. names.Select(Merged),
        ];
        return new(new($"{old.Origin.Source} with {newer.Origin.Source}", columns, Locate), old.UnitColumn, old.TimeColumn);
    }

    /// <summary>A cell, with its row in each table or −1.</summary>
    private sealed record Row(string Unit, Period Period, int Old, int New);
}
