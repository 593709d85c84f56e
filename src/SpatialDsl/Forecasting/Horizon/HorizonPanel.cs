using SpatialDsl.Data;
using SpatialDsl.Estimation;

namespace SpatialDsl.Forecasting;

/// <summary>The rows of the periods after a sample, with the regressors that follow from the unit and the period alone.</summary>
internal static class HorizonPanel
{
    private const int BytesForRow = 400;

    /// <summary>It lacks the cells that other panels have, and is null if that leaves none. Its table's warnings say what it assumed.</summary>
    public static Panel? Of(Problem problem, int horizon, IReadOnlyList<Panel> others)
    {
        LaterPeriods.RequireHorizon(horizon);
        if (horizon == 0)
        {
            return null;
        }

        var (sample, periods) = (problem.Whole, LaterPeriods.Of(problem, horizon) ?? throw NoLaterPeriods(problem, horizon));
        MemoryBudget.Require(
            (double)BytesForRow * sample.Ids.Length * horizon,
            $"A forecast of {Say.Count(horizon, "period")}",
            "Give a shorter horizon."
        );
        var taken = others.SelectMany(other => CellsOf(FutureDesign.Join(problem.Given, other))).ToHashSet();
        (int Unit, Period Period)[] cells =
        [
            .. from period in periods
            from unit in Enumerable.Range(0, sample.Ids.Length)
            where !taken.Contains((sample.Ids[unit], period.Position))
            select (unit, period),
        ];
        if (cells.Length == 0)
        {
            return null;
        }

        var keys = new Table()
            .With(sample.UnitColumn, cells.Select(cell => sample.Ids[cell.Unit]))
            .With(sample.TimeColumn!, cells.Select(cell => cell.Period.Label));
        var patterns = PatternsOf(
            problem,
            span: Array.IndexOf(periods, cells[^1].Period) - Array.IndexOf(periods, cells[0].Period)
        );
        Column[] columns = [.. keys.ColumnNames.Select(keys.Get), .. patterns.Select(pattern => pattern.Continue(cells))];
        var table = new Table("the horizon", columns, _ => "--horizon")
        {
            Warnings =
                patterns.Count == 0
                    ? []
                    :
                    [
                        $"The forecasts assume that {Say.List(patterns.Select(each => each.Assumption), 20)}. To give other values, use --future.",
                    ],
        };
        return new(table, sample.UnitColumn, sample.TimeColumn, sample.Timeline[^1]);
    }

    private static IEnumerable<(string Unit, double Position)> CellsOf(Panel panel) =>
        from cell in Enumerable.Range(0, panel.CellCount)
        where panel.RowOf(cell) >= 0
        select (panel.Ids[cell / panel.Timeline.Length], panel.Timeline[cell % panel.Timeline.Length].Position);

    /// <summary>A column that is read only from further back than the span of the new periods needs no new values.</summary>
    private static List<ColumnPattern> PatternsOf(Problem problem, int span)
    {
        var sample = problem.Whole;
        var uses =
            from variable in problem.Formula.Terms.SelectMany(term => term.Variables)
            from read in variable.Value.Reads()
            where read.Lag <= span
            let column = sample.Origin.Get(read.Column)
            where column.Name != sample.UnitColumn && column.Name != sample.TimeColumn
            group variable.IsFactor by column;
        var found = uses.Select(use =>
                (use.Key.Name, Pattern: ColumnPattern.Find(problem, use.Key, isFactor: use.Contains(true)))
            )
            .ToList();
        var unknown = found.Where(each => each.Pattern is null).Select(each => $"'{each.Name}'").ToList();
        return unknown.Count == 0
            ? found.ConvertAll(each => each.Pattern!)
            : throw Say.BadInput(
                $"The later values of {(unknown.Count == 1 ? "column" : "columns")} {Say.List(unknown, 20)} do not follow from the unit and the period, so --horizon cannot fill them in. Give them in a file with --future, or leave them out of the formula."
            );
    }

    private static InputException NoLaterPeriods(Problem problem, int horizon) =>
        problem.Panel.TimeColumn is null
            ? new("A cross-section has no later periods. Name the column of periods with --time, or leave out --horizon.")
        : problem.Axis.Fault is { } fault
            ? Say.BadInput($"--horizon cannot tell which periods come next. {fault} Or give the later rows with --future.")
        : Say.BadInput(
            $"The calendar ends within {horizon:N0} periods of {problem.Panel.Timeline[^1].Label}. Give a shorter horizon."
        );
}
